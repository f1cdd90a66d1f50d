import { afterAll, describe, expect, test } from 'vitest';
import { Random } from '../search/random';
import { CuttingEngine, solveCutting } from './engine';
import { CUTTING_METHODS, type CuttingProblem } from './problem';

const engine = new CuttingEngine(2);
afterAll(() => engine.close());

const bars = (width: number, items: [width: number, demand: number][]): CuttingProblem => ({
  stock: [{ width, cost: 1 }],
  items: items.map(([itemWidth, demand]) => ({ width: itemWidth, demand })),
});

/** Every coil has its own weight, so nothing is proven quickly. */
function yard(): CuttingProblem {
  const random = new Random(5);
  return {
    stock: Array.from({ length: 24 }, () => {
      const [width, length] = [random.pick([1000, 1250, 1500]), Math.round(random.between(500, 1100))];
      return { width, length, trim: 10, cost: (width * length) / 100, available: 1 };
    }),
    items: [63.7, 82.15, 104.4, 147.5, 186.3, 235.8].map((width) => ({
      width,
      demand: Math.round(random.between(8000, 16_000)),
    })),
    maxStrips: 12,
  };
}

describe('proofs', () => {
  test('an exact fit in decimals is a fit', async () => {
    const result = await engine.solve(bars(1100.1, [[366.7, 6]]), {}, {});
    expect(result).toMatchObject({ status: 'optimal', cost: 2, patterns: [{ count: 2, strips: [3] }] });
  });

  test('lengths with endless decimals still add up', async () => {
    const problem = { stock: [{ width: 1, cost: 1, length: 1 / 3 }], items: [{ width: 1, demand: 1 }] };
    expect(await engine.solve(problem, {}, {})).toMatchObject({ status: 'optimal', cost: 3 });
  });

  test('millions of coils are no harder than a few', async () => {
    const problem = bars(100, [
      [40, 4_000_000],
      [30, 8_000_000],
    ]);
    expect(await engine.solve(problem, { patterns: 'any' }, {})).toMatchObject({ status: 'optimal', cost: 4_000_000 });
  });

  test('no demand costs nothing', async () => {
    expect(await engine.solve(bars(10, [[4, 0]]), {}, {})).toMatchObject({ status: 'optimal', cost: 0, patterns: [] });
  });

  test('an optimum above the rounded LP bound is proven too', async () => {
    // The LP needs 59/30 bars, and two bars cannot be filled that well.
    const problem = bars(30, [
      [15, 1],
      [10, 2],
      [6, 4],
    ]);
    expect(await engine.solve(problem, { patterns: 'any' }, { generations: 50 })).toMatchObject({
      status: 'optimal',
      cost: 3,
    });
    const twoBars = { ...problem, stock: [{ width: 30, cost: 1, available: 2 }] };
    expect(await engine.solve(twoBars, {}, { generations: 50 })).toMatchObject({
      status: 'infeasible',
      infeasibility: { cause: 'stock-short' },
    });
  });

  test.each([
    [
      bars(100, [
        [20, 1],
        [100.01, 1],
      ]),
      { cause: 'item-too-wide', item: 1 },
    ],
    [
      {
        ...bars(100, [
          [20, 1],
          [60, 3],
        ]),
        stock: [{ width: 100, cost: 1, available: 2 }],
      },
      { cause: 'stock-short', items: [1] },
    ],
    [
      {
        ...bars(100, [
          [55, 2],
          [60, 1],
        ]),
        stock: [{ width: 100, cost: 1, available: 2 }],
      },
      { cause: 'stock-short', items: [0, 1] },
    ],
    [
      {
        ...bars(100, [
          [55, 2],
          [60, 1],
        ]),
        maxSetups: 1,
      },
      { cause: 'too-few-setups', needed: 2 },
    ],
  ])('infeasible comes with its reason', async (problem, infeasibility) => {
    expect(await engine.solve(problem, {}, {})).toMatchObject({ status: 'infeasible', cost: null, infeasibility });
  });
});

describe('stopping', () => {
  test('a deadline that has passed still gives a legal plan', async () => {
    const result = await engine.solve(yard(), {}, { deadline: 0 });
    expect(result).toMatchObject({ status: 'feasible', generations: 0 });
  });

  test('a stop keeps the best plan so far', async () => {
    const stop = new AbortController();
    const costs: number[] = [];
    const result = await engine.solve(yard(), {}, { signal: stop.signal }, (current) => {
      costs.push(current().cost ?? Infinity);
      if (costs[costs.length - 1] < costs[0]) stop.abort();
    });
    expect(result.cost).toBe(Math.min(...costs));
    expect(result.cost).toBeLessThan(costs[0]);
  });

  test.each(CUTTING_METHODS)('one seed gives one %s plan, on any number of threads', async (method) => {
    const solve = (seed: number, threads: number) =>
      solveCutting(yard(), { method, seed, threads }, { generations: 2 });
    const first = await solve(7, 1);
    expect(await solve(7, 2)).toEqual(first);
    expect(await solve(7, 3)).toEqual(first);
    expect((await solve(8, 2)).patterns).not.toEqual(first.patterns);
  });
});

describe('quality', () => {
  test('real coils come close to the bound', async () => {
    const { cost, lowerBound } = await engine.solve(yard(), {}, { generations: 8 });
    expect((cost ?? Infinity) / (lowerBound ?? 0)).toBeLessThan(1.015);
  });

  // Three full patterns, used 40, 25 and 12 times.
  const planted = bars(1000, [
    [310, 80],
    [190, 105],
    [127, 50],
    [556, 25],
    [233, 36],
    [301, 12],
  ]);

  test('set-ups are reduced at no extra cost', async () => {
    expect(await engine.solve(planted, {}, { generations: 10 })).toMatchObject({
      status: 'optimal',
      cost: 77,
      setups: 3,
    });
  });

  test('a cap on set-ups is kept, and a cost for each trades coils for them', async () => {
    const capped = await engine.solve({ ...yard(), maxSetups: 3 }, {}, { generations: 8 });
    expect(capped.setups).toBeLessThanOrEqual(3);
    expect((capped.cost ?? Infinity) / (capped.lowerBound ?? 0)).toBeLessThan(1.1);
    const free = await engine.solve(yard(), { patterns: 'any' }, { generations: 4 });
    const dear = await engine.solve({ ...yard(), setupCost: 2000 }, { patterns: 'any' }, { generations: 8 });
    expect(dear.cost).toBeLessThan((free.cost ?? 0) + 2000 * (free.setups - 3));
  });

  test('coils that share a set-up are slit one after another', async () => {
    const { patterns, setups } = await engine.solve({ ...yard(), setupCost: 2000 }, {}, { generations: 4 });
    const changes = patterns.filter(({ strips }, at) => String(strips) !== String(patterns[at - 1]?.strips));
    expect(patterns.length).toBeGreaterThan(setups);
    expect(changes).toHaveLength(setups);
  });
});
