/**
 * Counts a search's work and tells it when to stop.
 *
 * Work is counted in steps of roughly a microsecond, never read from a clock, so that every choice
 * based on it repeats with the seed. Only `stopped` looks at the time.
 */
export class Effort {
  spent = 0;

  constructor(
    /** Milliseconds since the epoch: the one clock that threads share. */
    private readonly deadline: number = Infinity,
    /** Set to 1 by another thread. A synchronous search hears no message, so it polls this. */
    private readonly stopFlag: Int32Array = new Int32Array(1),
  ) {}

  add(work: number): void {
    this.spent += work;
  }

  get stopped(): boolean {
    return Atomics.load(this.stopFlag, 0) !== 0 || Date.now() >= this.deadline;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.deadline - Date.now()) / 1000);
  }

  /** A test that holds once `work` more has been spent, or the search is stopped. */
  allow(work: number): () => boolean {
    const limit = this.spent + work;
    return () => this.spent >= limit || this.stopped;
  }
}
