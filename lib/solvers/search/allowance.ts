import type { Effort } from './effort';

/** Keeps an activity to its share of the work, even if its steps are longer than its turns. */
export class Allowance {
  private credit = 0;

  constructor(private readonly effort: Effort) {}

  /** Adds `work` to the credit, and takes steps while there is some left and `isWanted`. An overrun is repaid later. */
  spend(work: number, isWanted: () => boolean, step: () => void): void {
    const limit = this.effort.spent + this.credit + work;
    while (this.effort.spent < limit && isWanted()) step();
    this.credit = Math.min(0, limit - this.effort.spent);
  }
}
