import { maxNorm } from './linear/vectors';
import { storedBy } from './matrix';
import type { LpProblem } from './problem';
import type { Certificate } from './result';
import type { Verifier } from './verify';

/** A computed ray has noise where the true one has zeros. Entries below each of these shares are dropped in turn. */
const NOISE_LEVELS = [0, 1e-13, 1e-10, 1e-7, 1e-4];

export function crossedBounds(problem: LpProblem): Certificate<never> | undefined {
  const column = problem.columnLower.findIndex((lower, at) => lower > problem.columnUpper[at]);
  if (column >= 0) return { kind: 'crossed-bounds', of: 'column', index: column };
  const row = problem.rowLower.findIndex((lower, at) => lower > problem.rowUpper[at]);
  return row >= 0 ? { kind: 'crossed-bounds', of: 'row', index: row } : undefined;
}

/** The certificate that a rough direction stands for, if the verifier accepts one. */
export function certificateFrom(
  kind: 'farkas' | 'ray',
  direction: Float64Array,
  problem: LpProblem,
  verifier: Verifier,
): Certificate<Float64Array> | undefined {
  const isAllowed = (entry: number, at: number): boolean =>
    kind === 'farkas'
      ? Number.isFinite(entry > 0 ? problem.rowLower[at] : problem.rowUpper[at])
      : !Number.isFinite(entry > 0 ? problem.columnUpper[at] : problem.columnLower[at]);
  const allowed = direction.map((entry, at) => (isAllowed(entry, at) ? entry : 0));
  const largest = maxNorm(allowed);
  if (!(largest > 0 && largest < Infinity)) return undefined;
  let entriesBefore = -1;
  for (const level of NOISE_LEVELS) {
    const ray = allowed.map((entry) => (Math.abs(entry) > level * largest ? entry / largest : 0));
    const entries = ray.reduce((count, entry) => count + Number(entry !== 0), 0);
    if (entries !== entriesBefore && verifier.proves({ kind, ray })) return { kind, ray };
    entriesBefore = entries;
  }
  return undefined;
}

/** The same constraints with no costs. An improving ray proves nothing until this is known to be feasible. */
export function withoutCosts(problem: LpProblem): LpProblem {
  return { ...problem, offset: 0, cost: new Float64Array(problem.cost.length) };
}

/** The least total violation of the rows. Its multipliers are a Farkas ray if that is positive, and else its x is feasible. */
export function elasticProblem(problem: LpProblem): LpProblem {
  const { rows, columns, starts, indices, values } = storedBy(problem.matrix, 'column');
  const nonzeros = starts[columns];
  const extended = <List extends Int32Array | Float64Array>(given: List, valueAt: (slack: number) => number): List => {
    const whole = new (given.constructor as new (length: number) => List)(given.length + 2 * rows);
    whole.set(given);
    for (let slack = 0; slack < 2 * rows; slack++) whole[given.length + slack] = valueAt(slack);
    return whole;
  };
  return {
    ...problem,
    sense: 'min',
    cost: extended(new Float64Array(columns), () => 1),
    columnLower: extended(problem.columnLower, () => 0),
    columnUpper: extended(problem.columnUpper, () => Infinity),
    matrix: {
      by: 'column',
      rows,
      columns: columns + 2 * rows,
      starts: extended(starts, (slack) => nonzeros + slack + 1),
      indices: extended(indices.subarray(0, nonzeros), (slack) => slack % rows),
      values: extended(values.subarray(0, nonzeros), (slack) => (slack < rows ? 1 : -1)),
    },
  };
}

/** The best direction, within a unit box, in which no bound is ever met. It is a ray if it improves the objective. */
export function recessionProblem(problem: LpProblem): LpProblem {
  const cone = (bounds: Float64Array, open: number): Float64Array =>
    bounds.map((bound) => (Number.isFinite(bound) ? 0 : open));
  return {
    ...problem,
    rowLower: cone(problem.rowLower, -Infinity),
    rowUpper: cone(problem.rowUpper, Infinity),
    columnLower: cone(problem.columnLower, -1),
    columnUpper: cone(problem.columnUpper, 1),
  };
}
