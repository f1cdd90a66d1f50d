import { expect, test } from 'vitest';
import { demoMill } from '../demo';
import type { PlanInput } from '../plan';
import { planFromCuts } from '../planning/account';
import { groupsOf } from '../planning/group';
import { coil, coilsOf, mill, order, start } from '../samples.test-support';
import { HandPlans, savingsOf } from './baseline';
import { firstFitDecreasing, oneWidthPerCoil } from './hand-methods';

const byHand = (method: typeof oneWidthPerCoil, input: PlanInput) =>
  method(groupsOf(input)[0])?.map(({ supply, strips, metres }) => [supply.coil.id, strips, metres]);
/** As long as a 1000 mm coil of 15.7 t. */
const wide = (id: string, width: number, more = {}) => coil(id, { width, weightKg: 15.7 * width, ...more });

test('one width per coil takes the coil that suits each width, and the lightest that finishes it', () => {
  const coils = [wide('1000', 1000, { count: 3 }), wide('1250', 1250, { count: 3 }), coil('light', { weightKg: 4000 })];
  expect(byHand(oneWidthPerCoil, mill({ orders: [order('A', 330, 3600), order('B', 310, 3900)], coils }))).toEqual([
    ['1000', [330, 330, 330], 997],
    ['light', [330, 330, 330], 251.777],
    ['1250', [310, 310, 310, 310], 997],
  ]);
});

test('first fit decreasing fills from the widest down, on the coil with the least trim', () => {
  const orders = [order('A', 500, 1990), order('B', 300, 990), order('C', 240, 1990)];
  expect(
    byHand(firstFitDecreasing, mill({ orders, coils: [wide('800', 800), wide('1250', 1250), wide('1500', 1500)] })),
  ).toEqual([
    ['1250', [500, 500, 240], 997],
    ['800', [300, 240], 997],
  ]);
});

test('a hand plan rewinds and keeps strict limits, as the rules let it', () => {
  const input = mill({ orders: [order('A', 490, 600, { strict: true })], coils: [coil('C')], goal: 'cost' });
  for (const method of [oneWidthPerCoil, firstFitDecreasing])
    expect(byHand(method, input)).toEqual([['C', [490, 490], 300]]);
  expect(byHand(firstFitDecreasing, { ...input, goal: 'steel' })).toBeUndefined();
});

test('the better method by the goal is the baseline, and a worse plan has a negative saving', () => {
  const input = mill({ orders: [order('A', 600, 997), order('B', 390, 997)], coils: [coil('C', { count: 2 })] });
  const apart = planFromCuts(input, [
    { coil: 'C', strips: [600] },
    { coil: 'C', strips: [390] },
  ]);
  const baseline = new HandPlans(input).baselineFor(apart);
  expect(baseline).toMatchObject({ method: 'firstFitDecreasing', reduced: false, leftOut: [] });
  expect(baseline && savingsOf(baseline, apart)).toMatchObject({ consumedKg: -15_700, scrapKg: -203 });
});

test('when coils run short, the hand plan makes what the plan makes, or the group is left out', () => {
  // Only 400 + 300 + 290 fills a coil. First fit puts the two of 400 together, and then needs a third coil.
  const thin = [order('A', 400, 1994), order('B', 300, 1994), order('C', 290, 1994)];
  const thick = order('D', 990, 5000, { thickness: 4 });
  const input = mill({
    orders: [...thin, thick],
    coils: [coil('thin', { count: 2 }), coil('thick', { thickness: 4 })],
  });
  const tight = { coil: 'thin', strips: [400, 300, 290] };
  const plan = planFromCuts(input, [tight, tight, { coil: 'thick', strips: [990] }]);
  const baseline = new HandPlans(input).baselineFor(plan);
  expect(baseline).toMatchObject({
    reduced: true,
    leftOut: [{ thickness: 2 }],
    steel: plan.groups[1].steel,
    compared: { steel: plan.groups[1].steel },
  });
  expect(coilsOf(baseline ?? plan)).toMatchObject([{ id: 'thick' }]);
});

test('on the demo, the hand plan is a careful one, and the search still beats it', async () => {
  const planning = start(mill({ ...demoMill(new Date('2027-01-04')), goal: 'cost' }));
  const plan = await planning.done;
  const { steel, netCost } = planning.baseline(plan) ?? plan;
  expect(steel.scrapKg / steel.consumedKg).toBeLessThan(0.035);
  expect(netCost).toBeGreaterThan(plan.netCost);
});
