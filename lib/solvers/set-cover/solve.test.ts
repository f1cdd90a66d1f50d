import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range, sum } from '@/lib/numbers';
import { Effort } from '../search/effort';
import { generateCover } from './generate';
import { Relaxation } from './lagrangian/core';
import { ProofTree } from './lagrangian/tree';
import { firstMultipliers } from './lagrangian/volume';
import { modelOf } from './model';
import { rowsOf, uncoverableRows } from './part';
import { COVER_METHODS, type CoverProblem, problemOf } from './problem';
import { COVER_SAMPLES } from './samples';
import { solveCover } from './solve';
import { verifyCover } from './verify';

const seed = Number(process.env.SKELP_PROPERTY_SEED ?? 1);
const runs = (count: number) => ({ seed, numRuns: Number(process.env.SKELP_PROPERTY_RUNS ?? count) });

/** By dynamic programming over the subsets of rows. */
function optimum(problem: CoverProblem) {
  const least = new Float64Array(2 ** problem.rowCount).fill(Infinity);
  least[0] = 0;
  problem.costs.forEach((cost, column) => {
    const mask = sum(rowsOf(problem, column), (row) => 2 ** row);
    for (let covered = least.length - 1; covered >= 0; covered--)
      least[covered | mask] = Math.min(least[covered | mask], least[covered] + cost);
  });
  return least[least.length - 1];
}

const smallProblems = (cost: fc.Arbitrary<number>) =>
  fc
    .integer({ min: 1, max: 13 })
    .chain((rowCount) =>
      fc
        .array(fc.record({ cost, rows: fc.array(fc.nat(rowCount - 1), { maxLength: 5 }) }), {
          maxLength: 40,
          size: 'max',
        })
        .map((columns) => problemOf(rowCount, columns)),
    )
    .filter((problem) => uncoverableRows(problem).length === 0);

describe('against exhaustive search', () => {
  test('the bound is never above the optimum, and the tree alone finds it', async () => {
    const costs = fc.oneof(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 1, max: 30 }));
    await fc.assert(
      fc.asyncProperty(smallProblems(costs), async (problem) => {
        const { matrix, toCost } = await modelOf(problem);
        let upper = sum(matrix.costs, (cost) => cost) + 1;
        const relaxation = new Relaxation(matrix, firstMultipliers(matrix), new Effort());
        while (!relaxation.settled) relaxation.tighten(upper);
        expect(toCost(relaxation.bound)).toBeLessThanOrEqual(optimum(problem));
        const tree = new ProofTree(matrix, firstMultipliers(matrix), new Effort());
        while (!tree.exhausted) upper = tree.step(upper)?.cost ?? upper;
        expect(toCost(upper)).toBe(optimum(problem));
      }),
      runs(300),
    );
  });

  test.each([
    ['whole or zero', fc.nat(6)],
    ['in cents', fc.nat(5000).map((cents) => cents / 100)],
    ['with no common unit', fc.integer({ min: 1, max: 50 }).map(Math.sqrt)],
    ['of very unlike sizes', fc.constantFrom(1e-6, 0.5, 3, 1e12)],
  ])('the default proves the optimum when costs are %s', async (_, costs) => {
    await fc.assert(
      fc.asyncProperty(smallProblems(costs), async (problem) => {
        const result = await solveCover(problem, { islands: 1 }, { generations: 20 });
        expect(result.status).toBe('optimal');
        expect(Math.abs((result.cost ?? NaN) - optimum(problem))).toBeLessThanOrEqual(1e-11 * optimum(problem));
      }),
      runs(4),
    );
  });
});

const medium = generateCover({ rows: 100, columns: 600, density: 0.04 });
const hard = generateCover({ rows: 200, columns: 400, density: 0.04, maxCost: 1 });

test.each(COVER_METHODS)('%s gives one result for a seed, on any number of threads', async (method) => {
  const run = async (threads: number) => {
    const options = { method, threads, islands: 2, seed: 5 };
    const { columns, elite, lowerBound, children } = await solveCover(hard, options, { generations: 2 });
    return { columns, elite, lowerBound, children };
  };
  expect(await run(1)).toEqual(await run(2));
});

test('the thesis method comes near the optimum, and claims no more than its bound shows', async () => {
  const proven = await solveCover(medium, { islands: 1 }, { generations: 50 });
  const thesis = await solveCover(medium, { method: 'thesis', islands: 1 }, { generations: 5 });
  expect(proven.status).toBe('optimal');
  expect(thesis.cost).toBeLessThanOrEqual(1.05 * (proven.cost ?? NaN));
  expect(thesis.lowerBound).toBeLessThanOrEqual(proven.cost ?? NaN);
  expect(thesis.status === 'optimal').toBe(thesis.cost === thesis.lowerBound);
});

test('a result is plain JSON, with named sets, coverage and a history that only improves', async () => {
  const problem = COVER_SAMPLES.depots();
  const result = await solveCover(problem, { islands: 1 }, { generations: 20 });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(sum(result.sets, ({ cost }) => cost)).toBe(result.cost);
  expect(sum(result.sets, ({ size }) => size)).toBe(sum(result.coverage, (times) => times));
  expect(result.sets[0].name).toMatch(/^Depot at town \d+/);
  const costs = result.history.map(({ cost }) => cost);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(result.history.at(-1)).toMatchObject({ cost: result.cost, lowerBound: result.lowerBound });
});

test('five queens cover the board of the sample', async () => {
  expect((await solveCover(COVER_SAMPLES.queens(), { islands: 1, target: 5 }, { generations: 50 })).cost).toBe(5);
});

test.each(COVER_METHODS)('%s keeps the best of its starts, even with no time to search', async (method) => {
  const first = await solveCover(hard, { islands: 1 }, { generations: 1 });
  const second = await solveCover(hard, { method, islands: 1, starts: [[1, 2], ...first.elite] }, { deadline: 0 });
  expect(second.cost).toBeLessThanOrEqual(first.cost ?? NaN);
});

test.each(COVER_METHODS)('%s stops on a signal, with a cover no worse than it had reported', async (method) => {
  const controller = new AbortController();
  let reported = Infinity;
  const result = await solveCover(hard, { method, threads: 2 }, { signal: controller.signal }, (current) => {
    reported = current().cost ?? NaN;
    controller.abort();
  });
  expect(result.status).toBe('feasible');
  expect(verifyCover(hard, result.columns).cost).toBeLessThanOrEqual(reported);
});

test('rows that nothing covers are named', async () => {
  const problem = { ...problemOf(3, [{ cost: 1, rows: [1] }]), rowNames: ['a', 'b', 'c'] };
  expect(await solveCover(problem, {}, {})).toMatchObject({
    status: 'infeasible',
    cost: null,
    uncoverable: {
      count: 2,
      rows: [
        { row: 1, name: 'a' },
        { row: 3, name: 'c' },
      ],
    },
  });
});

test('a start with a column that does not exist is refused', async () => {
  await expect(solveCover(medium, { starts: [[601]] }, {})).rejects.toThrow('no column 601');
});

test('generated problems can be covered, and have the density asked for', () => {
  for (const columns of [1, 2, 50]) {
    const problem = generateCover({ rows: 40, columns, density: 0.001 });
    expect(uncoverableRows(problem)).toEqual([]);
    expect(
      range(columns).every((column) => new Set(rowsOf(problem, column)).size === rowsOf(problem, column).length),
    ).toBe(true);
  }
  expect(generateCover({ rows: 200, columns: 2000, density: 0.1 }).rows.length / 400_000).toBeCloseTo(0.1, 2);
  expect(generateCover({ rows: 7, columns: 3, density: 1 }).rows).toHaveLength(21);
});

test('the verifier refuses what is not a cover', () => {
  const problem = problemOf(2, [
    { cost: 0.1, rows: [0] },
    { cost: 0.2, rows: [0, 1] },
  ]);
  expect(verifyCover(problem, [1, 2])).toEqual({ cost: 0.3, coverage: [2, 1] });
  expect(() => verifyCover(problem, [1])).toThrow('row 2 is not covered');
  expect(() => verifyCover(problem, [2, 2])).toThrow('twice');
  expect(() => verifyCover(problem, [2, 3])).toThrow('no column 3');
});
