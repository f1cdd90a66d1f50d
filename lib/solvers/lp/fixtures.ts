// Shared by the tests.
import { parseInput } from '@/lib/faults';
import type { Answer } from './answer';
import { storedBy } from './matrix';
import { type LpOptionsInput, lpOptionsSchema } from './options';
import { linesOfProjection, planFor, profileOf, projectionFor } from './plan';
import type { LpProblem } from './problem';
import { openMailroom } from './ranks/threads';
import { tasks } from './tasks';

export const PROPERTY = {
  numRuns: Number(process.env.SKELP_PROPERTY_RUNS ?? 60),
  seed: Number(process.env.SKELP_PROPERTY_SEED ?? 2009),
};

export type Bounds = [lower: number, upper: number];

/** From dense rows. A plain number bounds a row on both sides, and columns are x ≥ 0 unless given. */
export function problemOf(
  cost: number[],
  entries: number[][],
  rows: (Bounds | number)[],
  columns?: Bounds[],
): LpProblem {
  const kept = entries.map((row) => row.flatMap((value, column) => (value === 0 ? [] : [{ column, value }])));
  const starts = new Int32Array(kept.length + 1);
  for (const [row, { length }] of kept.entries()) starts[row + 1] = starts[row] + length;
  const side = (bounds: (Bounds | number)[], at: number): Float64Array =>
    Float64Array.from(bounds, (bound) => (typeof bound === 'number' ? bound : bound[at]));
  const columnBounds = columns ?? cost.map((): Bounds => [0, Infinity]);
  return {
    sense: 'min',
    offset: 0,
    cost: Float64Array.from(cost),
    matrix: {
      by: 'row',
      rows: entries.length,
      columns: cost.length,
      starts,
      indices: Int32Array.from(kept.flat(), ({ column }) => column),
      values: Float64Array.from(kept.flat(), ({ value }) => value),
    },
    rowLower: side(rows, 0),
    rowUpper: side(rows, 1),
    columnLower: side(columnBounds, 0),
    columnUpper: side(columnBounds, 1),
  };
}

/** One rank on the calling thread, which spares a small problem the start of another. */
export function solveHere(problem: LpProblem, given: LpOptionsInput): Answer {
  const options = { ...parseInput(lpOptionsSchema, given), threads: 1 };
  const profile = profileOf(problem.matrix);
  const plan = planFor(profile, projectionFor(profile, options), options);
  const matrix = storedBy(problem.matrix, linesOfProjection(plan.projection));
  const limits = { deadline: Infinity, stopFlag: new Int32Array(1) };
  return tasks.rank({ problem, matrix, plan, options, limits, mailroom: openMailroom(1), rank: 0 }, () => {}).answer;
}

export function distance(first: ArrayLike<number> = [], second: ArrayLike<number> = []): number {
  if (first.length !== second.length || first.length === 0) return NaN;
  return Math.hypot(...Array.from(first, (value, at) => value - second[at]));
}
