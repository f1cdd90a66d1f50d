import { describe, expect, test } from 'vitest';
import { range } from '@/lib/numbers';
import { SCHEMES } from './choices';
import { distance, solveHere } from './fixtures';
import { generateProblem } from './generate';
import { viewOf } from './matrix';
import { regionOf } from './ranks/grid';
import type { LpResult } from './result';
import { solveLp } from './solve';

/** The Hessians are three tiles wide, so that the ranks' parts are uneven and a fourth has none. */
const WIDE = { rows: 100, columns: 700, density: 0.2, seed: 1 };
const TALL = { rows: 500, columns: 100, density: 0.2, seed: 1 };

/** The wide problem has one u and many x, and the tall one the other way round. */
function expectSolution(result: LpResult, parameters: typeof WIDE) {
  const { problem, knownObjective } = generateProblem(parameters);
  const { point } = solveHere(problem, { method: 'newton' });
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(knownObjective, 7);
  expect(parameters === WIDE ? distance(result.u, point?.u) : distance(result.x, point?.x)).toBeLessThan(1e-9);
}

describe.each(SCHEMES)('the %s scheme on threads', (scheme) => {
  test.each([1, 2, 3, 4])('agrees with the others on %i ranks', async (threads) => {
    const parameters = threads === 3 ? TALL : WIDE;
    const result = await solveLp({ generate: parameters }, { method: 'newton', scheme, threads }, {});
    expect(result.layout).toMatchObject({ scheme, ranks: threads, transport: 'threads' });
    expectSolution(result, parameters);
  });
});

test('the cell scheme also works with conjugate gradients alone', async () => {
  const result = await solveLp({ generate: TALL }, { scheme: 'cell', threads: 4, linearSolver: 'cg' }, {});
  expect(result.effort.factorisations).toBe(0);
  expectSolution(result, TALL);
});

test('ranks find the same projection and α* as one does', async () => {
  const options = { method: 'dual-projection', project: { u: range(TALL.rows).map(Math.sin) } } as const;
  const one = solveHere(generateProblem(TALL).problem, options);
  for (const scheme of ['column', 'matrix-free'] as const) {
    const { u, projection } = await solveLp({ generate: TALL }, { ...options, scheme, threads: 2 }, {});
    expect(distance(u, one.point?.u)).toBeLessThan(1e-9);
    expect(projection?.threshold).toBeCloseTo(one.projection?.threshold ?? NaN, 9);
  }
});

test.each([
  ['column', 1],
  ['row', 4],
  ['cell', 2],
  ['matrix-free', 1],
] as const)("the %s scheme's four ranks hold each entry %i times, and generate only their own", (scheme, copies) => {
  const whole = generateProblem(WIDE);
  const held = range(4).map((rank) => {
    const region = regionOf({ scheme, ranks: 4, lines: WIDE.columns, order: WIDE.rows }, rank);
    const { starts, ends, values } = viewOf(whole.problem.matrix, region);
    const share = generateProblem(WIDE, region).problem;
    const expected = range(starts.length).flatMap((line) => [...values.subarray(starts[line], ends[line])]);
    expect(distance(share.matrix.values.subarray(0, share.matrix.starts[WIDE.columns]), expected)).toBe(0);
    expect(distance(share.rowLower, whole.problem.rowLower)).toBe(0);
    return expected.length;
  });
  expect(held.reduce((total, count) => total + count)).toBe(copies * whole.shape.nonzeros);
});
