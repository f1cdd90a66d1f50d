import type { Projection } from '../choices';
import { type LpProblem, type Point, signOf } from '../problem';
import type { Share } from '../ranks/share';

/**
 * Both projections in one shape: a value for each line ℓ of M = [lines | I], with M · values = rhs, and multipliers p.
 *
 *   projection   lines          values of lines   values of unit lines   p    rhs
 *   primal       columns of A   x                 −Ax                    u    0
 *   dual         rows of A      u                 v                      −x   c
 *
 * The bounds apply to the values in the primal projection, and to −ℓᵀp in the dual one.
 */
export interface Form {
  isPrimal: boolean;
  rhs: Float64Array;
  /** Empty in the dual projection. */
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** The largest cost, or 1 if that is less. */
  costUnit: number;
}

export interface Iterate {
  p: Float64Array;
  /** Of this rank's lines. */
  values: Float64Array;
}

export function formOf(problem: LpProblem, projection: Projection, share: Share): Form {
  const { rowLower, rowUpper, columnLower, columnUpper } = problem;
  const cost = signOf(problem) > 0 ? problem.cost : negated(problem.cost);
  let largest = 0;
  for (let column = 0; column < cost.length; column++) largest = Math.max(largest, Math.abs(cost[column]));
  const costUnit = Math.min(1, largest || 1);
  if (projection === 'dual-projection') {
    const [lower, upper] = [share.scatter(rowLower, columnLower), share.scatter(rowUpper, columnUpper)];
    return { isPrimal: false, rhs: cost, cost: new Float64Array(0), lower, upper, costUnit };
  }
  return {
    isPrimal: true,
    rhs: new Float64Array(share.order),
    cost: share.scatter(cost),
    lower: share.scatter(columnLower, negated(rowUpper)),
    upper: share.scatter(columnUpper, negated(rowLower)),
    costUnit,
  };
}

/** The whole x and u of an iterate, on every rank. */
export function pointOf({ isPrimal }: Form, share: Share, { p, values }: Iterate): Point {
  const ofLines = share.gather(values).subarray(0, share.division.lines);
  return isPrimal ? { x: ofLines, u: p } : { x: negated(p), u: ofLines };
}

export function negated(values: Float64Array): Float64Array {
  return values.map((value) => 0 - value);
}
