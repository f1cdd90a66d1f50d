import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { range } from '@/lib/numbers';
import { Random } from '../search/random';
import { type Bounds, distance, PROPERTY, problemOf, solveHere } from './fixtures';
import { modelDataOf } from './highs-model';
import type { LpProblem } from './problem';

const highs = await loadHighs();
const SEEDS = range(Math.ceil(PROPERTY.numRuns / 10)).map((at) => PROPERTY.seed + at);
const dot = (first: number[], second: number[]) => first.reduce((total, value, at) => total + value * second[at], 0);

/** In standard form, with `positive` of x* above zero. Fewer than the rows leave many duals, and more leave many primals. */
function planted(rows: number, columns: number, positive: number, seed: number) {
  const random = new Random(seed);
  const list = (length: number, low: number, high: number) => range(length).map(() => random.between(low, high));
  const entries = range(rows).map(() => list(columns, -5, 5));
  const transposed = range(columns).map((column) => entries.map((row) => row[column]));
  const x = list(columns, 1, 4).map((value, column) => (column < positive ? value : 0));
  const u = list(rows, -2, 2);
  const b = entries.map((row) => dot(row, x));
  const cost = transposed.map((column, at) => dot(column, u) + (at < positive ? 0 : random.between(1, 3)));
  const given = { x: list(columns, -6, 6), u: list(rows, -6, 6), v: list(columns, -6, 6) };
  return { problem: problemOf(cost, entries, b), entries, transposed, b, cost, optimum: dot(cost, x), given };
}

/** The point of the problem's feasible set nearest to `given`, by HiGHS's quadratic solver. */
function nearest(set: LpProblem, given: number[]) {
  const count = given.length;
  const hessian = {
    format: 'triangular' as const,
    dimension: count,
    starts: range(count + 1),
    indices: range(count),
    values: given.map(() => 1),
  };
  return highs.withModel({ ...modelDataOf(set), colCost: given.map((value) => -value), hessian }, (model) => {
    model.options.set({ output_flag: false });
    expect(model.run().modelStatus).toBe(highs.constants.modelStatus.optimal);
    return model.getSolution().colValue;
  });
}

/** Of (û, v̂) onto Aᵀu + v = c, v ≥ 0, with v = 0 wherever x* is positive. */
function dualProjection({ transposed, b, cost, given }: ReturnType<typeof planted>, positive: number) {
  const entries = transposed.map((column, at) => [...column, ...cost.map((_, other) => Number(other === at))]);
  const bounds = [
    ...b.map((): Bounds => [-Infinity, Infinity]),
    ...cost.map((_, at): Bounds => [0, at < positive ? 0 : Infinity]),
  ];
  return nearest(
    problemOf(
      bounds.map(() => 0),
      entries,
      cost,
      bounds,
    ),
    [...given.u, ...given.v],
  );
}

function projectDual({ problem, given: { u, v } }: ReturnType<typeof planted>, penalty?: number) {
  const answer = solveHere(problem, { method: 'dual-projection', project: { u, v }, penalty });
  return { ...answer, w: [...(answer.point?.u ?? []), ...(answer.v ?? [])] };
}

describe.each([
  { shape: 'tall', rows: 12, columns: 6, positive: 3 },
  { shape: 'wide', rows: 6, columns: 12, positive: 3 },
])('the dual projection of a $shape problem with many solutions', ({ shape, rows, columns, positive }) => {
  test.each(SEEDS)("agrees with HiGHS's QP, and recovers x (seed %i)", (seed) => {
    const made = planted(rows, columns, positive, seed);
    const { status, w, verdict, projection } = projectDual(made);
    expect(status).toBe('optimal');
    expect(distance(w, dualProjection(made, positive))).toBeLessThan(1e-4);
    expect(verdict?.objective).toBeCloseTo(made.optimum, 8);
    expect(projection?.distance).toBeCloseTo(distance(w, [...made.given.u, ...made.given.v]), 8);
    if (shape === 'tall') expect(projection?.thresholdBy).toBe('formula');
  });

  test('is exact just above α*, and not just below', () => {
    const withThreshold = SEEDS.map((seed) => planted(rows, columns, positive, seed)).filter((made) => {
      const { w, projection } = projectDual(made);
      const threshold = projection?.threshold ?? NaN;
      const above = projectDual(made, threshold > 0 ? 1.01 * threshold : 1e-4);
      expect(above.status).toBe('optimal');
      expect(distance(above.w, w)).toBeLessThan(1e-8);
      if (threshold <= 0) return false;
      const below = projectDual(made, 0.99 * threshold);
      expect(below).toMatchObject({
        status: 'unfinished',
        projection: { exact: false },
        reason: { code: 'lpNotProjection' },
      });
      expect(distance(below.w, w)).toBeGreaterThan(1e-6);
      return true;
    });
    expect(withThreshold.length).toBeGreaterThan(0);
  });
});

test('α* is negative when the nearest feasible point is already optimal', () => {
  // max u with u + v = 1 and v ≥ 0, from (û, v̂) = (5, 0): q = r = 1 − 5, and x* = 1.
  const { projection, point } = solveHere(problemOf([1], [[1]], [1]), {
    method: 'dual-projection',
    project: { u: [5] },
  });
  expect(projection).toMatchObject({ exact: true, thresholdBy: 'formula', threshold: expect.closeTo(-4, 9) });
  expect(point?.u[0]).toBeCloseTo(1, 12);
});

test('α* is searched for when the formula does not apply', () => {
  // Five columns of four rows cannot have full rank.
  const reports = SEEDS.map((seed) => planted(4, 12, 5, seed)).map((made) => ({
    made,
    ...projectDual(made).projection,
  }));
  expect(reports.every(({ thresholdBy }) => thresholdBy === 'search')).toBe(true);
  const { made, threshold } = reports.toSorted((a, b) => Number(b.threshold) - Number(a.threshold))[0];
  const exactness = [1.01, 0.99].map((share) => projectDual(made, share * Number(threshold)).projection?.exact);
  expect(exactness).toEqual([true, false]);
});

test.each([0.01, 1, 100])('the finite iteration solves both problems at the fixed α = %f', (penalty) => {
  const { problem, optimum } = planted(12, 6, 3, 1);
  const { status, verdict } = solveHere(problem, { method: 'dual-projection', penalty, scaling: false });
  expect(status).toBe('optimal');
  expect(verdict?.objective).toBeCloseTo(optimum, 9);
});

describe('the primal projection', () => {
  test.each(SEEDS)("agrees with HiGHS's QP, from a given point and from the origin (seed %i)", (seed) => {
    const { problem, entries, b, cost, given } = planted(4, 14, 9, seed);
    const solutions = problemOf(
      cost,
      entries,
      b,
      cost.map((_, at) => [0, at < 9 ? Infinity : 0]),
    );
    for (const x of [given.x, undefined]) {
      const { status, point } = solveHere(problem, { method: 'primal-projection', project: { x } });
      expect(status).toBe('optimal');
      expect(distance(point?.x, nearest(solutions, x ?? cost.map(() => 0)))).toBeLessThan(1e-4);
    }
  });

  test("measures x alone, and not the rows' slacks", () => {
    // The most of x + y is 4. The second row is slack, and counting it would pull the answer off (2, 2).
    const problem = {
      ...problemOf(
        [1, 1],
        [
          [1, 1],
          [10, 0],
        ],
        [
          [-Infinity, 4],
          [-Infinity, 100],
        ],
      ),
      sense: 'max' as const,
    };
    const { point, projection } = solveHere(problem, { method: 'primal-projection', project: {} });
    expect(distance(point?.x, [2, 2])).toBeLessThan(1e-9);
    expect(projection?.threshold).toBeCloseTo(2, 4);
  });
});
