import type { Share } from '../ranks/share';
import type { Lines } from './lines';
import type { Metric } from './scaling';

/** Screening pays only when lines outnumber rows by this much. */
const LINES_PER_ROW = 8;
/** Lines are kept awake if this many steps like the present one could make them active. */
const LOOK_AHEAD = 3;

/**
 * Puts lines to sleep that the next steps cannot make active, so that a step costs only what the others do.
 * A step d changes z by weight · |ℓ|ᵀ|d| at most, so a sleeper is never active, and the iterates stay the same.
 */
export class Screen {
  awake: Int32Array;
  /** Σ value · ℓ over the sleepers, which may rest at a bound other than 0. */
  readonly resting: Float64Array;
  /** How far p may still move, in the scaled maximum norm, before a sleeper could wake. */
  private allowance = Infinity;
  private readonly rowScales: Float64Array;
  /** The most that each z changes when p moves by 1. */
  private readonly reach?: Float64Array;

  constructor(
    private readonly share: Share,
    private readonly lines: Lines,
    private readonly metric: Metric,
    private readonly scratch: Float64Array,
  ) {
    this.awake = share.all;
    this.resting = new Float64Array(share.order);
    this.rowScales = metric.rowWeights.map(Math.sqrt);
    if (share.division.lines < LINES_PER_ROW * share.order) return;
    this.reach = new Float64Array(share.all.length);
    share.dot(share.all, this.rowScales, this.reach, 'absolute');
    for (let line = 0; line < this.reach.length; line++) this.reach[line] *= metric.weights[line];
  }

  reset(): void {
    this.awake = this.share.all;
    this.resting.fill(0);
    this.allowance = Infinity;
  }

  /** Fits the sleepers to the next direction, and returns the longest step that is safe along it. */
  admit(direction: Float64Array, move: Float64Array): number {
    if (!this.reach) return Infinity;
    const length = this.norm(direction);
    if (this.allowance < length) this.wake(move);
    if (this.allowance > 2 * LOOK_AHEAD * length) this.narrow(LOOK_AHEAD * length, this.reach);
    return this.allowance / length;
  }

  spend(direction: Float64Array, step: number): void {
    if (this.reach) this.allowance -= step * this.norm(direction);
  }

  private norm(direction: Float64Array): number {
    return direction.reduce((most, value, row) => Math.max(most, Math.abs(value) / this.rowScales[row]), 0);
  }

  private wake(move: Float64Array): void {
    const { awake, scratch } = this;
    const { z, start } = this.lines;
    const { weights } = this.metric;
    this.share.dot(this.share.all, move, scratch);
    for (let line = 0, place = 0; line < z.length; line++) {
      if (place < awake.length && awake[place] === line) place++;
      else z[line] = start[line] + weights[line] * scratch[line];
    }
    this.reset();
  }

  private narrow(allowance: number, reach: Float64Array): void {
    const { awake, lines, scratch, share } = this;
    const kept = new Int32Array(awake.length);
    const atBounds: number[] = [];
    let count = 0;
    for (let place = 0; place < awake.length; place++) {
      const line = awake[place];
      if (!(lines.clearance(line) > allowance * reach[line])) kept[count++] = line;
      else if (lines.values[line] !== 0) scratch[atBounds.push(line) - 1] = lines.values[line];
    }
    const added = new Float64Array(share.order);
    share.combine(Int32Array.from(atBounds), scratch, added, 'precise');
    for (let row = 0; row < added.length; row++) this.resting[row] += added[row];
    this.awake = kept.subarray(0, count);
    this.allowance = allowance;
  }
}
