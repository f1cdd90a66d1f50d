import { describe, expect, test } from 'vitest';
import { range } from '@/lib/numbers';
import { distance, problemOf, solveHere } from './fixtures';
import { expectedShape, generateProblem } from './generate';
import { checkFits, estimateMemory } from './memory';
import { planFor, projectionFor } from './plan';
import { solveLp } from './solve';

const SMALL = { rows: 30, columns: 200, density: 0.3, seed: 1 };
const CHOICES = { method: 'newton', linearSolver: 'auto', threads: 2 } as const;

describe('stopping', () => {
  test('a limit on passes returns the best so far, the same each time', async () => {
    const [first, second] = await Promise.all([1, 2].map(() => solveLp({ generate: SMALL }, {}, { generations: 2 })));
    expect(first).toMatchObject({ status: 'unfinished', notices: [{ code: 'lpStopped' }], effort: { passes: 2 } });
    expect(first.x).toHaveLength(SMALL.columns);
    expect(second.x).toEqual(first.x);
  });

  test('a signal stops all ranks, with their best so far', async () => {
    const stop = new AbortController();
    const generate = { rows: 1500, columns: 6000, density: 0.05, seed: 1 };
    // With this penalty it would crawl for a very long time.
    const options = { scheme: 'row', threads: 2, penalty: 1e-6, linearSolver: 'cholesky' } as const;
    const result = await solveLp({ generate }, options, { signal: stop.signal }, () => stop.abort());
    expect(result).toMatchObject({ status: 'unfinished', notices: [{ code: 'lpStopped' }] });
    expect(result.x).toHaveLength(generate.columns);
    expect(result.residuals?.dual).toBeGreaterThan(0);
  });

  test('a deadline that has passed gives no answer', async () => {
    const result = await solveLp({ generate: SMALL }, {}, { deadline: Date.now() - 1 });
    expect(result).toMatchObject({ status: 'unfinished', notices: [{ code: 'lpStopped' }] });
  });
});

test('when Newton stalls, auto falls back to HiGHS and says so, and newton does not', async () => {
  const options = { penalty: 1e-12, scaling: false };
  const [auto, newton] = await Promise.all(
    (['auto', 'newton'] as const).map((method) => solveLp({ generate: SMALL }, { ...options, method }, {})),
  );
  expect(auto).toMatchObject({ status: 'optimal', method: 'highs', notices: [{ code: 'lpFellBack' }] });
  expect(auto.objective).toBeCloseTo(auto.knownObjective ?? NaN, 6);
  expect(newton).toMatchObject({ status: 'unfinished', method: expect.stringMatching(/projection/) });
  expect(newton.notices.at(-1)?.code).toBe('lpStalled');
});

test('crossed bounds are their own certificate', async () => {
  const result = await solveLp(
    problemOf(
      [1, 1],
      [[1, 1]],
      [1],
      [
        [0, 1],
        [3, 2],
      ],
    ),
    {},
    {},
  );
  expect(result).toMatchObject({
    status: 'infeasible',
    certificate: { kind: 'crossed-bounds', of: 'column', index: 1 },
  });
});

describe('with far more lines than can matter', () => {
  const LONG = { rows: 20, columns: 40_000, density: 0.2, seed: 1 };

  test('none is overlooked, though many end at an upper bound', () => {
    const { problem, knownObjective } = generateProblem(LONG);
    expect(solveHere(problem, {}).verdict?.objective).toBeCloseTo(knownObjective, 7);
    const boxed = {
      ...problem,
      cost: problem.cost.map((cost) => cost - 5),
      columnUpper: problem.columnUpper.map(() => 10),
    };
    const { status, point } = solveHere(boxed, {});
    expect(status).toBe('optimal');
    expect(point?.x.filter((value) => value === 10).length).toBeGreaterThan(10_000);
  });

  test('the dual projection finds the few rows that bind', () => {
    // Tangents to the unit circle, two of which meet at the best point.
    const angles = range(40_000).map((at) => (2 * Math.PI * (at + 0.5)) / 40_000);
    const entries = angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
    const problem = problemOf(
      [-1, 0],
      entries,
      angles.map(() => [-Infinity, 1]),
      [
        [-5, 5],
        [-5, 5],
      ],
    );
    const { status, point } = solveHere(problem, { method: 'dual-projection' });
    expect(status).toBe('optimal');
    expect(distance(point?.x, [1 / Math.cos(angles[0]), 0])).toBeLessThan(1e-6);
  });
});

describe('planning', () => {
  test.each([
    [500, 1e6, 0.01, 'primal-projection', 'column'],
    [1e6, 500, 0.01, 'dual-projection', 'column'],
    [2000, 5000, 1, 'primal-projection', 'row'],
    [5e4, 1e6, 0.01, 'primal-projection', 'matrix-free'],
  ])('%i × %i × %f gets the %s and the %s scheme', (rows, columns, density, projection, scheme) => {
    const shape = expectedShape({ rows, columns, density, seed: 1 });
    expect(planFor(shape, projectionFor(shape, CHOICES), CHOICES)).toMatchObject({ projection, scheme });
  });

  test('what cannot fit is refused first, with the estimate', async () => {
    const shape = expectedShape({ rows: 5e4, columns: 1e6, density: 0.01, seed: 1 });
    expect(estimateMemory(shape, CHOICES) / 2 ** 30).toBeCloseTo(6, 0);
    expect(() => checkFits(shape, CHOICES, 2 ** 32)).toThrow(/needs about 6\.\d GB of memory, and 4 GB/);
    expect(() => checkFits(shape, { ...CHOICES, scheme: 'column' }, Infinity)).toThrow(/does not fit its 4 GB/);
    await expect(solveLp({ generate: { rows: 1e8, columns: 1e9, density: 1, seed: 1 } }, {}, {})).rejects.toThrow(
      /GB of memory/,
    );
  });

  test.each([
    [{ project: {} }, /choose the method/],
    [{ method: 'primal-projection', project: { u: [1] } }, /takes x/],
    [{ method: 'dual-projection', project: { u: [1] } }, /project.u: needs 30 values, not 1/],
    [{ scheme: 'matrix-free', linearSolver: 'cholesky' }, /no Hessian/],
  ])('the options %j are refused', async (options, message) => {
    await expect(solveLp({ generate: SMALL }, options as never, {})).rejects.toThrow(message);
  });
});
