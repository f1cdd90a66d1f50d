import type { StopRule } from '../search/stop';
import { Thread } from '../search/thread';
import { sharedIntegers } from './matrix';
import { Stopped } from './monitor';
import type { ProgressListener } from './record';
import type { LpProgress } from './result';
import type { TaskInput, TaskName, TaskOutput, TaskRequest } from './tasks';

const LONGEST_TIMER = 2 ** 31 - 1;

/** The threads of one solve, and the means of stopping them. */
export class Crew {
  /** For work that polls, and then returns its best. */
  readonly stopFlag = sharedIntegers(1);
  private readonly threads: Thread<TaskRequest, unknown, LpProgress>[] = [];
  private readonly timer: NodeJS.Timeout;
  private abandon?: () => void;

  constructor(private readonly stop: StopRule) {
    this.timer = setTimeout(this.interrupt, Math.min(LONGEST_TIMER, (stop.deadline ?? Infinity) - Date.now()));
    stop.signal?.addEventListener('abort', this.interrupt);
    if (stop.signal?.aborted) this.interrupt();
  }

  get isStopped(): boolean {
    return Atomics.load(this.stopFlag, 0) !== 0;
  }

  /** Starts threads now, so that they load while other work goes on. */
  hire(count: number): void {
    while (this.threads.length < count) this.threads.push(new Thread('#threads/lp'));
  }

  call<Name extends TaskName>(
    thread: number,
    name: Name,
    input: TaskInput<Name>,
    onProgress: ProgressListener = () => {},
  ): Promise<TaskOutput<Name>> {
    this.hire(thread + 1);
    return this.threads[thread].call({ name, input }, onProgress) as Promise<TaskOutput<Name>>;
  }

  /** For work that does not poll. On a stop, this throws `Stopped` at once and leaves the work to `close`. */
  callUntilStopped<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return new Promise((resolve, reject) => {
      if (this.isStopped) throw new Stopped();
      this.abandon = () => reject(new Stopped());
      this.call(0, name, input).then(resolve, reject);
    });
  }

  close(): void {
    clearTimeout(this.timer);
    this.stop.signal?.removeEventListener('abort', this.interrupt);
    for (const thread of this.threads) thread.close();
  }

  private readonly interrupt = (): void => {
    Atomics.store(this.stopFlag, 0, 1);
    this.abandon?.();
  };
}
