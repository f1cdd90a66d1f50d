import { expect, test } from 'vitest';
import { problemOf } from './fixtures';
import { isWithin, Verifier } from './verify';

const point = (x: number[], u: number[]) => ({ x: Float64Array.from(x), u: Float64Array.from(u) });

test('each residual is measured by itself', () => {
  // min x + 3y with x + y = 2 has x = 2 and u = 1.
  const verifier = new Verifier(problemOf([1, 3], [[1, 1]], [2]));
  const residuals = (x: number[], u: number[]) => verifier.measure(point(x, u)).residuals;
  expect(residuals([2, 0], [1])).toEqual({ primal: 0, gap: 0, dual: 0 });
  expect(residuals([0.5, 0.5], [1])).toEqual({ primal: 1, gap: 0, dual: 0 });
  expect(residuals([1, 1], [1])).toEqual({ primal: 0, gap: 2, dual: 0 });
  expect(residuals([1, 1], [2])).toEqual({ primal: 0, gap: 0, dual: 1 });
  expect(residuals([3, -1], [0]).primal).toBe(1);
});

test('small data get no free pass, and neither does NaN', () => {
  const tiny = new Verifier(problemOf([1e-12, 3e-12], [[1e-12, 1e-12]], [2e-12]));
  const passes = (x: number[], u: number[]) => isWithin(tiny.measure(point(x, u)).errors, 1e-8);
  expect([passes([2, 0], [1]), passes([0, 0], [0]), passes([0, 2], [1]), passes([NaN, 0], [1])]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('a Farkas ray must rule out every x', () => {
  const proves = (upper: number, ray: number[]) =>
    new Verifier(
      problemOf(
        [0],
        [[1], [1]],
        [
          [2, Infinity],
          [-Infinity, upper],
        ],
      ),
    ).proves({ kind: 'farkas', ray: Float64Array.from(ray) });
  expect([
    proves(1, [1, -1]),
    proves(2, [1, -1]),
    proves(1, [-1, 1]),
    proves(1, [1, -0.999]),
    proves(1, [0, 0]),
  ]).toEqual([true, false, false, false, false]);
});

test('a problem whose solutions are merely huge is not infeasible', () => {
  const chain = problemOf(
    [0, 0],
    [
      [1, 0],
      [-1e12, 1],
    ],
    [
      [1, Infinity],
      [0, Infinity],
    ],
  );
  expect(new Verifier(chain).proves({ kind: 'farkas', ray: Float64Array.of(1, 1e-12) })).toBe(false);
});

test('an improving ray must meet no bound', () => {
  const verifier = new Verifier(problemOf([-1, 0], [[1, -1]], [[-Infinity, 1]]));
  const proves = (...ray: number[]) => verifier.proves({ kind: 'ray', ray: Float64Array.from(ray) });
  expect([proves(1, 1), proves(1, 0.999), proves(0, 1), proves(-1, -1)]).toEqual([true, false, false, false]);
});
