import type { Effort } from '../../search/effort';
import { type Part, partOf } from '../part';
import type { Matrix } from '../problem';
import { ascend, type Dual, FIRST_PACE, price, pricingWork, wholeBound } from './volume';

/** Keeping more than this in order for each row would be slow. */
const MOST_SORTED = 40;
const SAMPLE = 5000;

/** Marks, for each row, the `depth` columns with the lowest scores. A deep core has that many only on average. */
export function markCore(matrix: Matrix, scores: Float64Array, depth: number, marks: Uint8Array): void {
  const share = (matrix.rowCount * depth) / matrix.rows.length;
  if (share >= 1) {
    marks.fill(1);
    return;
  }
  markBestOfRows(matrix, scores, Math.min(depth, MOST_SORTED), marks);
  if (depth <= MOST_SORTED) return;
  const stride = Math.ceil(scores.length / SAMPLE);
  const sample = new Float64Array(Math.ceil(scores.length / stride)).map((_, at) => scores[at * stride]).sort();
  const threshold = sample[Math.floor(share * sample.length)];
  for (let column = 0; column < scores.length; column++) if (scores[column] < threshold) marks[column] = 1;
}

function markBestOfRows(matrix: Matrix, scores: Float64Array, depth: number, marks: Uint8Array): void {
  const { starts, rows, costs, rowCount } = matrix;
  // Each row's best so far, in rising order of score.
  const best = new Int32Array(rowCount * depth).fill(-1);
  const worst = new Float64Array(rowCount).fill(Infinity);
  for (let column = 0; column < costs.length; column++) {
    const score = scores[column];
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) {
      const row = rows[at];
      if (score >= worst[row]) continue;
      const first = row * depth;
      let place = first + depth - 1;
      for (; place > first && (best[place - 1] < 0 || scores[best[place - 1]] > score); place--)
        best[place] = best[place - 1];
      best[place] = column;
      if (best[first + depth - 1] >= 0) worst[row] = scores[best[first + depth - 1]];
    }
  }
  for (let at = 0; at < best.length; at++) if (best[at] >= 0) marks[best[at]] = 1;
}

const PRICED_DEPTH = 3;
const REVIVED_PACE = 0.01;

/**
 * The Lagrangian relaxation of a part, solved on a core of its columns that grows by pricing (Caprara, Fischetti and
 * Toth). Only values that were priced over all the columns count as bounds.
 */
export class Relaxation implements Dual {
  multipliers: Float64Array;
  value: number;
  reducedCosts: Float64Array;
  /** For each column of the part. */
  readonly usage: Float64Array;
  /** Rounds in a row that gained next to nothing. */
  idleRounds = 0;
  rounds = 0;
  private readonly marks: Uint8Array;
  private latest: { multipliers: Float64Array; pace: number };
  private latestReducedCosts: Float64Array;

  constructor(
    readonly part: Part,
    multipliers: Float64Array,
    private readonly effort: Effort,
  ) {
    this.multipliers = multipliers;
    this.reducedCosts = new Float64Array(part.costs.length);
    this.value = price(part, multipliers, this.reducedCosts);
    this.latest = { multipliers, pace: FIRST_PACE };
    this.latestReducedCosts = this.reducedCosts;
    this.marks = new Uint8Array(part.costs.length);
    this.usage = new Float64Array(part.costs.length);
  }

  get bound(): number {
    return wholeBound(this.value);
  }

  get settled(): boolean {
    return this.idleRounds > 0 || this.rounds >= 30;
  }

  /** A round of the length that suits a search from scratch: short while the core is still far from complete. */
  tighten(upper: number): void {
    this.improve(upper, this.rounds < 4 ? 30 : 15 * Math.min(this.rounds, 20));
  }

  /** One round: widen the core, ascend on it, and price. `upper` is the cost to beat. */
  improve(upper: number, steps: number): void {
    const { part, marks, effort } = this;
    this.rounds++;
    markCore(part, this.latestReducedCosts, PRICED_DEPTH, marks);
    const core = partOf(part, (column) => marks[column] === 1);
    const ascent = ascend(core, this.latest, upper, steps, effort);
    for (let column = 0, next = 0; column < marks.length; column++)
      if (marks[column]) this.usage[column] = ascent.usage[next++];
    const reducedCosts = new Float64Array(marks.length);
    const value = price(part, ascent.multipliers, reducedCosts);
    effort.add(3 * pricingWork(part) + 5 * pricingWork(core));
    const progress = Math.max(value, ascent.value) - this.value;
    this.idleRounds = progress < 2e-5 * upper ? this.idleRounds + 1 : 0;
    // An ascent that has stalled is more often too timid than finished.
    this.latest = {
      multipliers: ascent.multipliers,
      pace: this.idleRounds > 0 ? Math.max(ascent.pace, REVIVED_PACE) : ascent.pace,
    };
    this.latestReducedCosts = reducedCosts;
    if (value > this.value) this.accept(ascent.multipliers, value, reducedCosts);
    if (value < ascent.value - 1e-3 * upper) this.tryPartWay(ascent.multipliers, reducedCosts);
  }

  private accept(multipliers: Float64Array, value: number, reducedCosts: Float64Array): void {
    this.multipliers = multipliers;
    this.value = value;
    this.reducedCosts = reducedCosts;
  }

  /** An ascent on too small a core overshoots. L is concave, so a part of its step may still be a gain. */
  private tryPartWay(overshot: Float64Array, overshotCosts: Float64Array): void {
    const { multipliers, reducedCosts, part } = this;
    if (overshot === multipliers) return;
    const total = (values: Float64Array): number => values.reduce((a, b) => a + b);
    let best = { share: 0, value: this.value };
    for (let share = 0.7; share > 0.02; share *= 0.6) {
      let value = (1 - share) * total(multipliers) + share * total(overshot);
      for (let column = 0; column < reducedCosts.length; column++)
        value += Math.min(0, (1 - share) * reducedCosts[column] + share * overshotCosts[column]);
      if (value > best.value) best = { share, value };
    }
    this.effort.add(2 * pricingWork(part));
    if (best.share === 0) return;
    const between = multipliers.map((multiplier, row) => (1 - best.share) * multiplier + best.share * overshot[row]);
    const betweenCosts = new Float64Array(reducedCosts.length);
    this.accept(between, price(part, between, betweenCosts), betweenCosts);
    this.latest = { multipliers: between, pace: this.latest.pace };
  }

  /** Whether a cover that costs less than `upper` could hold this column. */
  allows(column: number, upper: number): boolean {
    return wholeBound(this.value + Math.max(0, this.reducedCosts[column])) < upper;
  }
}

/** The multipliers of a part's rows, from those of the matrix that it was cut from. */
export function inherited({ parentRows }: Part, multipliers: Float64Array): Float64Array {
  const own = new Float64Array(parentRows.length);
  for (let row = 0; row < own.length; row++) own[row] = multipliers[parentRows[row]];
  return own;
}
