import { expect, test } from 'vitest';
import { range, sum } from '@/lib/numbers';
import { scaled } from './geometry';
import { CLUSTER_METHODS, type ClusterProblem, type Point } from './problem';
import { gapToPublished, publishedEnergy } from './published';
import { solveCluster } from './solve';
import { verifyCluster } from './verify';

const lj = (atoms: number): ClusterProblem => ({ potential: 'lj', atoms });
const morse = (atoms: number, rho: number): ClusterProblem => ({ potential: 'morse', rho, atoms });
const published = (problem: ClusterProblem) => publishedEnergy(problem)?.energy ?? NaN;
const toPublished = (problem: ClusterProblem) => ({
  threads: 1,
  target: published(problem) + 1e-5,
  maxRelaxations: 5000,
});

test.each([
  [lj(38), 'close-packed'],
  [lj(55), 'icosahedral'],
  [lj(75), 'decahedral'],
  [lj(98), 'other'],
  [morse(38, 3), 'polytetrahedral'],
  [morse(55, 14), 'decahedral'],
])('the default finds the published minimum of %o, which is %s', async (problem, motif) => {
  const { energy, family } = await solveCluster(problem, toPublished(problem), {});
  expect(energy).toBeCloseTo(published(problem), 5);
  expect(family[0].motif).toBe(motif);
});

test.each(['thesis', 'basin-hopping'] as const)('%s finds the minimum of 19 atoms', async (method) => {
  expect((await solveCluster(lj(19), { method, ...toPublished(lj(19)) }, {})).energy).toBeCloseTo(-72.659782, 5);
});

test('the thesis method stops by itself once its mean energy stalls', async () => {
  expect((await solveCluster(lj(9), { method: 'thesis', threads: 1 }, {})).energy).toBeCloseTo(-24.11336, 5);
});

test.each(CLUSTER_METHODS)('%s bonds every pair of the smallest clusters', async (method) => {
  for (const problem of [lj(2), morse(3, 0.2), morse(4, 30)]) {
    const { energy } = await solveCluster(problem, { method, threads: 1, maxRelaxations: 150 }, {});
    expect(energy).toBeCloseTo((-problem.atoms * (problem.atoms - 1)) / 2, 6);
  }
});

test.each(CLUSTER_METHODS)('%s gives one result for a seed, on any number of threads', async (method) => {
  const run = async (threads: number) => {
    const options = { method, threads, islands: 2, seed: 3 };
    const { family, elite, relaxations } = await solveCluster(morse(24, 8), options, { generations: 2 });
    return { family, elite, relaxations };
  };
  expect(await run(1)).toEqual(await run(2));
});

test('the family is of distinct minima, lowest first, as plain JSON', async () => {
  const result = await solveCluster(lj(30), { threads: 1, familySize: 6, maxRelaxations: 200 }, {});
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result.relaxations).toBe(200);
  expect(result.family).toHaveLength(6);
  result.family.forEach(({ energy, atomEnergies, largestForce }, rank) => {
    expect(energy).toBeGreaterThan((result.family[rank - 1]?.energy ?? -Infinity) + 1e-7);
    expect(sum(atomEnergies, (share) => share)).toBeCloseTo(energy, 9);
    expect(largestForce).toBeLessThan(1e-3);
  });
  expect(result.history.at(-1)?.energy).toBeCloseTo(result.energy, 9);
});

test('a start in other units is grown, trimmed or kept', async () => {
  const { elite } = await solveCluster(lj(55), toPublished(lj(55)), {});
  const starts = [elite[0].map((atom) => scaled(atom, 3.4))];
  for (const atoms of [54, 55, 56]) {
    const { energy } = await solveCluster(
      lj(atoms),
      { method: 'basin-hopping', threads: 1, starts, maxRelaxations: 1 },
      {},
    );
    expect(energy).toBeLessThan(published(lj(atoms)) + 0.5);
  }
});

test.each(CLUSTER_METHODS)('%s copes with starts that are a point, a line, or far apart', async (method) => {
  const starts: Point[][] = [
    [[0, 0, 0]],
    range(6).map((at) => [at, 0, 0]),
    range(20).map((at) => [2 ** at, at % 3, 0]),
  ];
  const { energy } = await solveCluster(lj(13), { method, ...toPublished(lj(13)), starts }, {});
  expect(energy).toBeCloseTo(-44.326801, 5);
});

test.each(CLUSTER_METHODS)('%s answers at full size even with no time', async (method) => {
  const { coordinates, energy } = await solveCluster(lj(500), { method, threads: 1 }, { deadline: 0 });
  expect(verifyCluster(lj(500), coordinates, energy).energy).toBeLessThan(0);
});

test('a signal stops the search, which keeps its best', async () => {
  const controller = new AbortController();
  let reported = NaN;
  const { energy } = await solveCluster(lj(60), { threads: 2 }, { signal: controller.signal }, (current) => {
    reported = current().energy;
    controller.abort();
  });
  expect(energy).toBeLessThanOrEqual(reported);
});

test('bad input is refused', async () => {
  await expect(solveCluster(lj(501), {}, {})).rejects.toThrow('atoms: must be at most 500');
  await expect(solveCluster(morse(5, 0), {}, {})).rejects.toThrow('rho: must be more than 0');
  await expect(
    solveCluster(
      lj(5),
      {
        starts: [
          [
            [1, 1, 1],
            [1, 1, 1],
          ],
        ],
      },
      {},
    ),
  ).rejects.toThrow('same place');
});

test('the verifier refuses a wrong size or energy', () => {
  const pair: Point[] = [
    [0, 0, 0],
    [0, 0, 1],
  ];
  expect(verifyCluster(morse(2, 6), pair, -1)).toEqual({ energy: -1, atomEnergies: [-0.5, -0.5], largestForce: 0 });
  expect(() => verifyCluster(morse(3, 6), pair, -1)).toThrow('2 atoms, not 3');
  expect(() => verifyCluster(lj(2), pair, -1)).toThrow('its energy is 0');
  expect(() => verifyCluster(lj(2), [pair[0], pair[0]], -1)).toThrow('NaN');
});

test('a gap is measured to the digits that were published', () => {
  const known = publishedEnergy(morse(5, 3));
  expect(known).toMatchObject({ energy: -9.2995, decimals: 4 });
  expect(known && [-9.29953, -9.2].map((energy) => gapToPublished(energy, known) > 0)).toEqual([false, true]);
  expect([lj(151), morse(13, 7)].map(publishedEnergy)).toEqual([undefined, undefined]);
});
