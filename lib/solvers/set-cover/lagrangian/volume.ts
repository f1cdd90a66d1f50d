import type { Effort } from '../../search/effort';
import type { Matrix } from '../problem';

/** Multipliers u ≥ 0, and L(u) = Σ uᵢ + Σ min(0, cⱼ − Σ{uᵢ : j covers i}). No cover costs less than L(u). */
export interface Dual {
  multipliers: Float64Array;
  value: number;
}

export interface Ascent extends Dual {
  /** A running mean of the columns that L(u) takes, which tends to a solution of the LP. */
  usage: Float64Array;
  /** The step factor reached, for a later ascent to go on from. */
  pace: number;
}

/** The least whole cost at or above a computed bound, allowing for its rounding errors. */
export function wholeBound(value: number): number {
  return Math.ceil(value - 1e-7 - 1e-11 * Math.abs(value));
}

/** Fills in the reduced costs cⱼ − Σ uᵢ, and returns L(u). */
export function price({ starts, rows, costs }: Matrix, multipliers: Float64Array, reducedCosts: Float64Array): number {
  let value = 0;
  for (let row = 0; row < multipliers.length; row++) value += multipliers[row];
  for (let column = 0, at = 0; column < costs.length; column++) {
    let reduced = costs[column];
    for (const end = starts[column + 1]; at < end; at++) reduced -= multipliers[rows[at]];
    reducedCosts[column] = reduced;
    if (reduced < 0) value += reduced;
  }
  return value;
}

export function pricingWork({ rows, costs, rowCount }: Matrix): number {
  return 0.001 * rows.length + 0.008 * (costs.length + rowCount);
}

/** Each row's least cost for each row covered. No reduced cost is negative at these multipliers. */
export function firstMultipliers({ starts, rows, costs, rowCount }: Matrix): Float64Array {
  const multipliers = new Float64Array(rowCount).fill(Infinity);
  for (let column = 0; column < costs.length; column++) {
    const share = costs[column] / (starts[column + 1] - starts[column]);
    for (let at = starts[column]; at < starts[column + 1]; at++)
      if (share < multipliers[rows[at]]) multipliers[rows[at]] = share;
  }
  return multipliers;
}

export const FIRST_PACE = 0.1;
const SLOWEST_PACE = 2e-4;
const FAILURES_TO_SLOW = 12;
/** The newest subgradient's part in the direction. */
const FRESH = 0.04;

/**
 * Raises L(u) by the volume algorithm (Barahona and Anbil): it steps from the best multipliers so far, along a running
 * mean of subgradients. It ends early once no cover can cost less than `upper`.
 */
export function ascend(
  matrix: Matrix,
  from: { multipliers: Float64Array; pace: number },
  upper: number,
  steps: number,
  effort: Effort,
): Ascent {
  const { starts, rows, costs, rowCount } = matrix;
  let multipliers = from.multipliers.slice();
  let trial = from.multipliers.slice();
  let { pace } = from;
  let value = -Infinity;
  const reducedCosts = new Float64Array(costs.length);
  const usage = new Float64Array(costs.length);
  const direction = new Float64Array(rowCount);
  const slack = new Int32Array(rowCount);
  for (let step = 0, failures = 0; step < steps; step++) {
    const reached = price(matrix, trial, reducedCosts);
    effort.add(pricingWork(matrix));
    const fresh = Math.max(FRESH * Math.min(1, Math.sqrt(pace / FIRST_PACE) + 0.05), 1 / (step + 1));
    slack.fill(1);
    for (let column = 0; column < costs.length; column++) {
      usage[column] *= 1 - fresh;
      if (reducedCosts[column] >= 0) continue;
      usage[column] += fresh;
      for (let at = starts[column], end = starts[column + 1]; at < end; at++) slack[rows[at]]--;
    }
    let agreement = 0;
    for (let row = 0; row < rowCount; row++) {
      if (trial[row] > 0) agreement += direction[row] * slack[row];
      direction[row] += fresh * (slack[row] - direction[row]);
    }
    if (reached > value) {
      [multipliers, trial] = [trial, multipliers];
      value = reached;
      failures = 0;
      if (agreement >= 0) pace = Math.min(2, pace * 1.1);
    } else if (++failures >= FAILURES_TO_SLOW) {
      failures = 0;
      pace = Math.max(SLOWEST_PACE, pace * 0.6);
    }

    let squaredLength = 0;
    for (let row = 0; row < rowCount; row++)
      if (multipliers[row] > 0 || direction[row] > 0) squaredLength += direction[row] * direction[row];
    if (wholeBound(value) >= upper || squaredLength < 1e-12 || (step % 16 === 15 && effort.stopped)) break;
    const length = (pace * Math.min(upper - value, 0.2 * upper)) / squaredLength;
    for (let row = 0; row < rowCount; row++) trial[row] = Math.max(0, multipliers[row] + length * direction[row]);
  }
  return { multipliers, value, usage, pace };
}
