import type { Collective } from './ranks/collective';
import { type Effort, type LpProgress, PHASES, type Phase, type TimeSplit } from './result';

/** Every step is reported up to this many, and ever fewer after. */
const FULL_HISTORY = 200;

/** Thrown on all ranks at once when time is up or a stop is asked for. */
export class Stopped extends Error {}

export interface Limits {
  /** Milliseconds since the epoch. */
  deadline: number;
  /** Set to 1 by another thread. */
  stopFlag: Int32Array;
  mostPasses?: number;
}

export function noTime(): TimeSplit {
  return Object.fromEntries(PHASES.map((phase) => [phase, 0])) as TimeSplit;
}

export function noEffort(): Effort {
  return { passes: 0, newtonSteps: 0, cgSteps: 0, factorisations: 0 };
}

/** One rank's clock, counts and progress reports. Nothing that it measures steers the method, except to stop it. */
export class Monitor {
  readonly time = noTime();
  readonly effort = noEffort();
  /** The ranks, with the time spent on them counted as exchange. */
  readonly world: Collective;
  private readonly started = performance.now();
  private phase: Phase = 'prepare';
  private since = this.started;

  constructor(
    world: Collective,
    private readonly limits: Limits,
    private readonly onProgress?: (progress: LpProgress) => void,
  ) {
    this.world = this.timed(world);
  }

  /** Charges the time from now on to `phase`, and returns the one before. */
  enter(phase: Phase): Phase {
    const [before, now] = [this.phase, performance.now()];
    this.time[before] += (now - this.since) / 1000;
    this.phase = phase;
    this.since = now;
    return before;
  }

  /** On this rank. A long loop may leave early on this, if `checkStop` follows. */
  get isOver(): boolean {
    return Atomics.load(this.limits.stopFlag, 0) !== 0 || Date.now() >= this.limits.deadline;
  }

  beginPass(): void {
    if (this.effort.passes >= (this.limits.mostPasses ?? Infinity)) throw new Stopped();
    this.checkStop();
    this.effort.passes++;
  }

  checkStop(): void {
    const over = Float64Array.of(Number(this.isOver));
    this.world.allReduce(over, 'max');
    if (over[0] > 0) throw new Stopped();
  }

  report(state: Omit<LpProgress, 'iteration' | 'pass' | 'seconds'>): void {
    const { newtonSteps: iteration, passes: pass } = this.effort;
    if (iteration % Math.ceil((iteration + 1) / FULL_HISTORY) !== 0) return;
    this.onProgress?.({ iteration, pass, seconds: (performance.now() - this.started) / 1000, ...state });
  }

  private timed(group: Collective): Collective {
    if (group.size === 1) return group;
    const exchange = (work: () => void): void => {
      const before = this.enter('exchange');
      work();
      this.enter(before);
    };
    return {
      rank: group.rank,
      size: group.size,
      allReduce: (values, reduction) => exchange(() => group.allReduce(values, reduction)),
      allGather: (values, bounds) => exchange(() => group.allGather(values, bounds)),
      broadcast: (values, root) => exchange(() => group.broadcast(values, root)),
      split: (colourOf) => this.timed(group.split(colourOf)),
    };
  }
}
