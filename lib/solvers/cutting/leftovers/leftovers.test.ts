import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { CuttingEngine } from '../engine';
import type { CutPattern, CuttingProblem } from '../problem';
import { verifyCutting } from '../verify';

const engine = new CuttingEngine(2);
afterAll(() => engine.close());

/** Every way to slit one coil, stopping only at whole lengths. */
function cutsOf({ stock, items, maxStrips = Infinity }: CuttingProblem, index: number): CutPattern[] {
  const { width, trim = 0, rewindUpTo = 0 } = stock[index];
  let lists: number[][] = [[]];
  for (const item of items)
    lists = lists.flatMap((list) => Array.from({ length: Math.floor(width / item.width) + 1 }, (_, n) => [...list, n]));
  const total = (strips: number[], of: (item: number) => number) =>
    strips.reduce((sum, n, item) => sum + n * of(item), 0);
  const lengths = [undefined, ...Array.from({ length: rewindUpTo }, (_, at) => at + 1)];
  return lists
    .filter(
      (strips) =>
        total(strips, () => 1) > 0 &&
        total(strips, () => 1) <= maxStrips &&
        total(strips, (item) => items[item].width) <= width - trim,
    )
    .flatMap((strips) => lengths.map((length) => ({ stock: index, count: 1, strips, length })));
}

function cheapestByTrial(problem: CuttingProblem) {
  let plans: CutPattern[][] = [[]];
  for (const index of problem.stock.keys()) {
    const cuts = cutsOf(problem, index);
    plans = plans.flatMap((plan) => [plan, ...cuts.map((cut) => [...plan, cut])]);
  }
  const meets = (plan: CutPattern[]) =>
    problem.items.every(({ demand, allowance = 0, strict }, item) => {
      const made = plan.reduce(
        (sum, cut) => sum + cut.strips[item] * (cut.length ?? problem.stock[cut.stock].length ?? 1),
        0,
      );
      return made >= demand && (!strict || made <= demand + allowance);
    });
  return plans.filter(meets).reduce((least, plan) => Math.min(least, verifyCutting(problem, plan).cost), Infinity);
}

const between = (min: number, max: number) => fc.integer({ min, max });
const stock = fc
  .record({ width: between(14, 24), length: between(4, 7), rewinds: fc.boolean(), price: fc.constantFrom(0.2, 0.25) })
  .map(({ width, length, rewinds, price }) => ({
    width,
    length,
    trim: 1,
    available: 1,
    cost: price * width * length,
    wasteCost: 0.35,
    remnantCost: 0.25 - price,
    rewindUpTo: rewinds ? length - 2 : 0,
  }));
const item = fc.record({
  width: between(3, 9),
  demand: between(0, 12),
  allowance: between(0, 4),
  strict: fc.boolean(),
  surplusCost: fc.constant(0.02),
  excessCost: fc.constant(0.35),
});
const problems: fc.Arbitrary<CuttingProblem> = fc.record({
  stock: fc.array(stock, { minLength: 2, maxLength: 2 }),
  items: fc.array(item, { minLength: 2, maxLength: 3 }),
  maxStrips: between(3, 5),
  setupCost: fc.constantFrom(0, 1, 6),
  leftovers: fc.constant({ narrowestRemnant: 6 }),
});

const RUNS = Number(process.env.SKELP_PROPERTY_RUNS ?? 25);

test('with priced leftovers, strict items and rewinding, the search matches trying everything', {
  timeout: 20_000 * RUNS,
}, async () => {
  let solvable = 0;
  const holds = fc.asyncProperty(problems, async (problem) => {
    const best = cheapestByTrial(problem);
    if (best === Infinity) return;
    solvable++;
    const result = await engine.solve(problem, {}, { generations: 2 });
    expect(result.lowerBound).toBeLessThanOrEqual(best + 1e-9);
    expect(result.cost ?? Infinity).toBeLessThanOrEqual(best + 1e-9);
  });
  await fc.assert(holds, { seed: Number(process.env.SKELP_PROPERTY_SEED ?? 7), numRuns: RUNS, endOnFailure: true });
  expect(solvable).toBeGreaterThan(RUNS / 3);
});
