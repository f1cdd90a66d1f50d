import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkPlan } from '../check/check-plan';
import { demoMill } from '../demo';
import { GOALS, type SlittingPlan } from '../plan';
import { coil, idsOf, mill, order, solve } from '../samples.test-support';

describe('where the steel goes', () => {
  test('matches a plan worked out by hand', async () => {
    // 997 m a strip. A gets 2 strips: 1,700 m ordered, 170 m surplus, 124 m beyond. B gets one, exactly.
    const plan = await solve(mill({ orders: [order('A', 200, 1700), order('B', 300, 997)], coils: [coil('C')] }));
    expect(plan.groups[0].coils).toMatchObject([{ strips: [300, 200, 200], remnantWidth: 290, metres: 997 }]);
    expect(plan.steel).toEqual({
      consumedKg: 15_700,
      orderedKg: 10_034,
      surplusKg: 534,
      remnantKg: 4539,
      scrapKg: 593,
      edgeTrimKg: 157,
      endCropKg: 47,
      unusedWidthKg: 0,
      beyondToleranceKg: 389,
    });
    expect(plan.netCost).toBeCloseTo(0.7 * (15_700 + 100 - 0.45 * 593 - 0.8 * (534 + 4539)), 1);
  });

  test('a coil that is not slit changes neither the strips nor the net cost', async () => {
    const orders = [order('A', 300, 1000), order('B', 500, 600), order('C', 100, 100)];
    const wide = coil('W', { width: 1500, weightKg: 25_000, pricePerTonne: 500 });
    const rules = { rewinding: false };
    const alone = await solve(mill({ orders, coils: [wide], goal: 'cost', rules }));
    const beside = await solve(
      mill({
        orders,
        coils: [wide, coil('K', { width: 520, weightKg: 6000, pricePerTonne: 5000 })],
        goal: 'cost',
        rules,
      }),
    );
    expect(beside.groups[0].coils).toMatchObject([{ id: 'W', strips: [500, 300, 100], remnantWidth: 590 }]);
    expect(beside.netCost).toBe(alone.netCost);
  });

  test('balances on any mill, and accounts for every order', async () => {
    const material = { grade: fc.constantFrom('S235', 's 235', 'S355'), thickness: fc.constantFrom(2, 2, 2, 4.5) };
    const orders = fc.record({
      ...material,
      width: fc.integer({ min: 4000, max: 60_000 }),
      tonnes: fc.integer({ min: 1, max: 40 }),
    });
    const coils = fc.record({
      ...material,
      width: fc.constantFrom(400, 1000, 1219.2, 1500),
      weightKg: fc.integer({ min: 2000, max: 25_000 }),
      count: fc.integer({ min: 1, max: 3 }),
      purchasable: fc.constantFrom(false, false, false, true),
      pricePerTonne: fc.constantFrom(null, 200, 650, 900),
    });
    const mills = fc.tuple(
      fc.array(orders, { minLength: 1, maxLength: 5 }),
      fc.array(coils, { maxLength: 6 }),
      fc.constantFrom(...GOALS),
    );
    const balances = fc.asyncProperty(mills, async ([lines, yard, goal]) => {
      const input = mill({
        orders: lines.map(({ width, tonnes, ...rest }, at) =>
          order(`O${at}`, width / 100, tonnes, { ...rest, unit: 't' }),
        ),
        coils: yard.map((given, at) => coil(`C${at}`, given)),
        goal,
      });
      const { steel, shortfalls, coilCount } = await solve(input, 1);
      expect(steel.orderedKg + steel.surplusKg + steel.remnantKg + steel.scrapKg).toBe(steel.consumedKg);
      const wantedKg = lines.reduce((kg, { tonnes }) => kg + 1000 * tonnes, 0);
      const missingKg = shortfalls.reduce((total, { kg }) => total + kg, 0);
      expect(Math.abs(steel.orderedKg + missingKg - wantedKg)).toBeLessThanOrEqual(
        lines.length + Math.min(coilCount, 5),
      );
    });
    await fc.assert(balances, { seed: 11, numRuns: 25, endOnFailure: true });
  });
});

describe('choosing coils', () => {
  test('an exact fit inside the trim is taken, and a hundredth more is not', async () => {
    const coils = [coil('C', { count: 2 })];
    expect((await solve(mill({ orders: [order('A', 330, 2991)], coils }))).coilCount).toBe(1);
    expect((await solve(mill({ orders: [order('A', 330.01, 2991)], coils }))).coilCount).toBe(2);
  });

  test('like coils are taken oldest first, and the yard before a purchase', async () => {
    const coils = [
      coil('buy', { purchasable: true }),
      coil('new', { receivedOn: '2027-02-01' }),
      coil('old', { receivedOn: '2026-02-01' }),
    ];
    expect(idsOf(await solve(mill({ orders: [order('A', 990, 3900)], coils })))).toEqual(['old', 'new', 'buy', 'buy']);
  });

  test('the goal decides between a light coil and a cheap one', async () => {
    const given = {
      orders: [order('A', 990, 900)],
      coils: [coil('light', { pricePerTonne: 800 }), coil('cheap', { weightKg: 16_000, pricePerTonne: 600 })],
    };
    expect(idsOf(await solve(mill({ ...given, goal: 'steel' })))).toEqual(['light']);
    expect(idsOf(await solve(mill({ ...given, goal: 'cost' })))).toEqual(['cheap']);
  });

  test('the goals trade steel against set-ups', async () => {
    const demo = demoMill(new Date('2027-01-04'));
    const given = { ...demo, orders: demo.orders.filter(({ grade }) => grade === 'S355') };
    const [steel, setups] = [
      await solve(mill({ ...given, goal: 'steel' }), 6),
      await solve(mill({ ...given, goal: 'setups' }), 6),
    ];
    expect(setups.setups).toBeLessThan(steel.setups);
    expect(steel.steel.consumedKg).toBeLessThan(setups.steel.consumedKg);
  });
});

describe('what cannot be planned', () => {
  test('is listed with its reason, and the rest is planned', async () => {
    const orders = [
      order('fine', 100, 500),
      order('wide', 991, 10),
      order('grade', 100, 20, { grade: 'X70' }),
      order('thick', 100, 30, { thickness: 3 }),
    ];
    const { shortfalls, coilCount } = await solve(mill({ orders, coils: [coil('C')] }));
    expect(coilCount).toBe(1);
    expect(shortfalls.map(({ order: id, metres, reason }) => [id, metres, reason.code]).sort()).toEqual([
      ['grade', 20, 'noCoilsOfGrade'],
      ['thick', 30, 'noCoilsOfThickness'],
      ['wide', 10, 'tooWide'],
    ]);
  });

  test('an absurd quantity is refused rather than listed coil by coil', async () => {
    const input = mill({ orders: [order('A', 990, 1e8)], coils: [coil('buy', { purchasable: true })] });
    await expect(solve(input)).rejects.toThrow('need more than 20,000 coils');
  });

  test('short coils serve priority first, then the due date', async () => {
    const orders = [
      order('late', 330, 1994, { dueDate: '2027-03-01' }),
      order('soon', 329, 2991, { dueDate: '2027-01-01' }),
      order('urgent', 328, 1994, { priority: 'high', dueDate: '2027-06-01' }),
    ];
    const plan = await solve(mill({ orders, coils: [coil('C', { count: 2 })] }));
    expect(plan.shortfalls).toMatchObject([{ order: 'late', metres: 997, reason: { code: 'coilsRanOut' } }]);
    expect(plan.gap).toBeNull();
  });

  test('an order that lacks wide coils does not hold up narrower ones', async () => {
    const orders = [order('wide', 1200, 5000, { priority: 'high' }), order('narrow', 495, 3988)];
    const plan = await solve(mill({ orders, coils: [coil('W', { width: 1250 }), coil('N', { count: 2 })] }));
    expect(plan.shortfalls.map(({ order: id }) => id)).toEqual(['wide']);
  });
});

describe('the checker', () => {
  const input = mill({
    orders: [order('A', 200, 5000), order('B', 190, 3000)],
    coils: [coil('C1'), coil('C2'), coil('other', { grade: 'S355' })],
  });
  let sound: SlittingPlan;
  beforeAll(async () => {
    sound = await solve(input);
  });
  const first = (plan: SlittingPlan) => plan.groups[0].coils[0];

  test.each<[string, (plan: SlittingPlan) => unknown]>([
    ['not among the free coils', (plan) => Object.assign(first(plan), { id: 'C9' })],
    ['not among the free coils', (plan) => Object.assign(first(plan), { id: 'other' })],
    ['more often than it exists', (plan) => Object.assign(first(plan), { id: plan.groups[0].coils[1].id })],
    ['too wide for coil', (plan) => first(plan).strips.push(400)],
    ['too wide for coil', (plan) => Object.assign(first(plan), { strips: Array(6).fill(190) })],
    ['m long', (plan) => Object.assign(first(plan), { metres: 1000 })],
    ['has another width', (plan) => first(plan).strips.splice(0, 2)],
    ['net cost is miscounted', (plan) => plan.groups[0].netCost++],
    ['does not balance', (plan) => first(plan).steel.orderedKg++],
    ['does not say so', (plan) => Object.assign(plan.groups[0].orders[0], { plannedMetres: 10 })],
    ['unknown, repeated or misplaced', (plan) => plan.groups[0].orders.push(plan.groups[0].orders[0])],
    ['left out', (plan) => plan.groups.pop()],
    [
      'belongs to no order',
      (plan) => plan.shortfalls.push({ order: 'Z', metres: 1, kg: 1, reason: { code: 'leftOut' } }),
    ],
    ['miscounted', (plan) => plan.groups[0].setups++],
    ['does not add up', (plan) => plan.steel.scrapKg--],
  ])('catches: %s', (fault, spoil) => {
    const plan = structuredClone(sound);
    spoil(plan);
    expect(() => checkPlan(input, plan)).toThrow(fault);
  });
});
