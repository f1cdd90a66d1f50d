import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { range } from '@/lib/numbers';
import type { StopRule } from '../search/stop';
import { Thread } from '../search/thread';
import type { Standing } from './incumbent';
import { type CuttingOptions, Job } from './job';
import type { CuttingProblem, CuttingResult } from './problem';
import type { GenerationReport, GenerationRequest } from './solver-thread';

export type { CuttingOptions };

/** Called whenever the plan or the bound may have improved. Building a result has a cost, so it is left to the listener. */
export type ProgressListener = (current: () => CuttingResult) => void;

interface Lane {
  thread?: Thread<GenerationRequest, GenerationReport, Standing>;
  busy: boolean;
  retired: number[];
}

interface Running {
  finish: (error?: unknown) => void;
  onProgress?: ProgressListener;
}

const LONGEST_TIMER = 2 ** 31 - 1;

// By default V8 optimises HiGHS's huge functions at their first use, which takes a core for a second and
// then holds up the exit. This leaves it to those that stay hot.
setFlagsFromString('--wasm-tiering-budget=200000000');

/**
 * Solves any number of cutting problems side by side on one set of threads, giving each generation to
 * the problem with the most still to gain. This thread only coordinates, so a deadline or a stop
 * takes effect at once, whatever the islands are doing.
 */
export class CuttingEngine {
  private readonly lanes: Lane[];
  private readonly jobs = new Map<Job, Running>();
  private closed = false;

  constructor(threads: number = availableParallelism()) {
    this.lanes = range(threads).map(() => ({ busy: false, retired: [] }));
  }

  /** Starts the first thread now, so that it loads while the caller is still reading the problem. */
  warmUp(): this {
    this.threadOf(this.lanes[0]);
    return this;
  }

  solve(
    problem: CuttingProblem,
    options: CuttingOptions,
    stop: StopRule,
    onProgress?: ProgressListener,
  ): Promise<CuttingResult> {
    return new Promise((resolve, reject) => {
      const job = new Job(problem, options, stop, this.lanes.length);
      const interrupt = (): void => finish();
      const timer = setTimeout(interrupt, Math.min(LONGEST_TIMER, (stop.deadline ?? Infinity) - Date.now()));
      const finish = (error?: unknown): void => {
        if (!this.jobs.delete(job)) return;
        clearTimeout(timer);
        stop.signal?.removeEventListener('abort', interrupt);
        Atomics.store(job.stopFlag, 0, 1);
        for (const { id, thread } of job.seats) this.lanes[thread].retired.push(id);
        try {
          if (error) throw error;
          resolve(job.result());
        } catch (failure) {
          reject(failure);
        }
      };
      this.jobs.set(job, { finish, onProgress });
      stop.signal?.addEventListener('abort', interrupt);
      if (this.closed || stop.signal?.aborted) finish();
      this.review(job);
      // Problems submitted together should all be known before the first thread chooses.
      queueMicrotask(() => this.dispatch());
    });
  }

  /** Ends the threads. Problems still being solved resolve with their best so far. */
  close(): void {
    this.closed = true;
    for (const { finish } of [...this.jobs.values()]) finish();
    for (const lane of this.lanes) lane.thread?.close();
  }

  private threadOf(lane: Lane): NonNullable<Lane['thread']> {
    lane.thread ??= new Thread('#threads/cutting');
    return lane.thread;
  }

  private review(job: Job): void {
    const running = this.jobs.get(job);
    if (job.finished) running?.finish();
    else running?.onProgress?.(() => job.result());
  }

  private dispatch(): void {
    this.lanes.forEach((lane, index) => {
      if (lane.busy) return;
      let chosen: Job | undefined;
      let highest = -1;
      for (const job of this.jobs.keys()) {
        const urgency = job.urgency(index);
        const precedence = Number(job.options.urgent ?? false) - Number(chosen?.options.urgent ?? false);
        if (urgency >= 0 && (precedence || urgency - highest) > 0) [chosen, highest] = [job, urgency];
      }
      if (chosen) void this.runGeneration(lane, index, chosen);
    });
  }

  private async runGeneration(lane: Lane, index: number, job: Job): Promise<void> {
    lane.busy = true;
    try {
      const request = { ...job.nextRequest(index), retired: lane.retired.splice(0) };
      const report = await this.threadOf(lane).call(request, (standing) => {
        job.hear(standing);
        this.review(job);
      });
      job.receive(request.island, report);
      this.review(job);
    } catch (error) {
      this.jobs.get(job)?.finish(error);
    }
    lane.busy = false;
    this.dispatch();
  }
}

/** Solves one problem on threads of its own. */
export async function solveCutting(
  problem: CuttingProblem,
  options: CuttingOptions & { threads?: number },
  stop: StopRule,
  onProgress?: ProgressListener,
): Promise<CuttingResult> {
  const engine = new CuttingEngine(options.threads);
  try {
    return await engine.solve(problem, options, stop, onProgress);
  } finally {
    engine.close();
  }
}
