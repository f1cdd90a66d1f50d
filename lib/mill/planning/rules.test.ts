import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { savingsOf } from '../baseline/baseline';
import { breachesOf } from '../check/breaches';
import { checkPlan, checkSearchedPlan } from '../check/check-plan';
import { demoMill } from '../demo';
import { type CoilCut, compareScores, cutsOf, type PlanInput, scoreOf } from '../plan';
import { anyMill, coil, coilsOf, idsOf, mill, order, solve, start, stockStrip, strip } from '../samples.test-support';
import { planFromCuts } from './account';

const reasonsOf = async (input: PlanInput) =>
  (await solve(input)).shortfalls.map(({ order: id, reason }) => `${id} ${reason.code}`);

describe('the slitter', () => {
  test('takes no strip too narrow, and no coil too wide or too heavy', async () => {
    const coils = [
      coil('wide', { width: 1601 }),
      coil('heavy', { width: 1500, weightKg: 30_001 }),
      coil('fine', { weightKg: 30_000 }),
    ];
    const plan = await solve(
      mill({ orders: [order('A', 19.99, 10), order('B', 20, 10), order('C', 1200, 10)], coils }),
    );
    expect(idsOf(plan)).toEqual(['fine']);
    expect(plan.shortfalls.map(({ reason }) => reason.code)).toEqual(['tooNarrow', 'beyondSlitter']);
  });
});

describe('net cost', () => {
  test('fills spare width with surplus within the tolerance, and never beyond it', async () => {
    const strips = async (metres: number) =>
      coilsOf(
        await solve(
          mill({
            orders: [order('A', 800, 997), order('B', 60, metres)],
            coils: [coil('C')],
            goal: 'cost',
            rules: { tolerancePercent: 100 },
          }),
        ),
      )[0].strips;
    expect(await strips(997)).toEqual([800, 60, 60]);
    expect(await strips(400)).toEqual([800, 60]);
  });

  test('prefers a heavier coil that leaves a remnant to a lighter one that leaves scrap', async () => {
    const given = {
      orders: [order('A', 800, 997)],
      coils: [coil('scrap'), coil('remnant', { width: 1100, weightKg: 17_270 })],
    };
    expect(idsOf(await solve(mill({ ...given, goal: 'steel' })))).toEqual(['scrap']);
    expect(coilsOf(await solve(mill({ ...given, goal: 'cost' })))).toMatchObject([
      { id: 'remnant', remnantWidth: 290 },
    ]);
  });

  test('rewinds what is not needed, if that is heavy enough', async () => {
    const slit = async (metres: number, more = {}) =>
      coilsOf(await solve(mill({ orders: [order('A', 990, metres)], coils: [coil('C')], goal: 'cost', ...more })))[0];
    expect(await slit(400)).toMatchObject({ metres: 400, rewoundKg: 9373, steel: { remnantKg: 9373, scrapKg: 110 } });
    // 2.5 t is 159 m.
    expect(await slit(850)).toMatchObject({ metres: 997, rewoundKg: 0 });
    expect(await slit(400, { rules: { rewinding: false } })).toMatchObject({ metres: 997 });
    expect(await slit(400, { goal: 'steel' })).toMatchObject({ metres: 997 });
  });
});

describe('tolerance', () => {
  const coils = [coil('long', { weightKg: 15_000, width: 500 }), coil('short')];

  test('a strict order takes the coil that keeps it within its tolerance', async () => {
    expect(idsOf(await solve(mill({ orders: [order('A', 400, 950)], coils })))).toEqual(['long']);
    expect(idsOf(await solve(mill({ orders: [order('A', 400, 950, { strict: true })], coils })))).toEqual(['short']);
  });

  test('a strict order that no whole coil suits is rewound for, or left short', async () => {
    const orders = [order('A', 400, 1500, { strict: true }), order('B', 500, 100, { priority: 'low' })];
    const given = { orders, coils: [coil('C', { count: 3 })], goal: 'cost' as const };
    expect(await reasonsOf(mill(given))).toEqual([]);
    expect(await reasonsOf(mill({ ...given, rules: { rewinding: false } }))).toEqual(['A strictTolerance']);
  });

  test('an order within the lower tolerance is met, without another coil', async () => {
    const given = { orders: [order('A', 990, 1020)], coils: [coil('C', { count: 2 })] };
    expect((await solve(mill(given))).coilCount).toBe(2);
    expect(await solve(mill({ ...given, rules: { underTolerancePercent: 3 } }))).toMatchObject({
      coilCount: 1,
      shortfalls: [],
    });
  });
});

describe('strips', () => {
  test.each(['cost', 'steel'] as const)(
    'stock strips fill spare width up to their cap, for the goal %s',
    async (goal) => {
      // One 50 mm strip weighs 783 kg.
      const made = async (more: Partial<PlanInput>) => {
        const rules = { stockStrips: [stockStrip(50, 1.6)] };
        const plan = await solve(mill({ orders: [order('A', 820, 997)], coils: [coil('C')], goal, ...more, rules }));
        return [coilsOf(plan)[0].strips, plan.steel.surplusKg];
      };
      expect(await made({})).toEqual([[820, 50, 50], 1565]);
      expect(await made({ strips: [strip('S', 50, 500)] })).toEqual([[820, 50], 783]);
      expect(await made({ comingStrips: [strip('S', 50, 1500)] })).toEqual([[820], 0]);
    },
  );

  test('those in stock are used first, the oldest for the most urgent', async () => {
    const strips = [strip('new', 990, 700, { slitOn: '2026-05-01' }), strip('old', 990, 300, { slitOn: '2026-01-01' })];
    const orders = [order('later', 990, 1400), order('urgent', 990, 500, { priority: 'high' })];
    const plan = await solve(mill({ orders, strips, coils: [coil('C', { count: 2 })] }));
    expect(plan.coilCount).toBe(1);
    expect(plan.groups[0].orders).toMatchObject([
      {
        id: 'urgent',
        plannedMetres: 0,
        strips: [
          { id: 'old', metres: 300 },
          { id: 'new', metres: 200 },
        ],
      },
      { id: 'later', plannedMetres: 900, stockMetres: 500 },
    ]);
  });
});

test('between coils that cost the same, remnants and old coils go first', async () => {
  const coils = [
    coil('new', { receivedOn: '2027-02-01' }),
    coil('old', { width: 1010, receivedOn: '2026-02-01' }),
    { ...coil('remnant', { width: 1020, receivedOn: '2027-03-01' }), remnant: true },
  ];
  expect(idsOf(await solve(mill({ orders: [order('A', 900, 1800)], coils }))).sort()).toEqual(['old', 'remnant']);
  expect(idsOf(await solve(mill({ orders: [order('A', 900, 900)], coils })))).toEqual(['remnant']);
});

describe('set-ups', () => {
  const demo = demoMill(new Date('2027-01-04'));

  test('the cap holds over all groups, and every order is still made', async () => {
    const free = await solve(mill(demo));
    const capped = await solve(mill({ ...demo, rules: { maxSetups: 8 } }));
    expect(free.setups).toBeGreaterThan(12);
    expect(capped).toMatchObject({ setups: 8, shortfalls: [] });
  });

  test('a cap too low for all orders serves the most urgent', async () => {
    const orders = [
      order('low', 600, 900, { priority: 'low' }),
      order('high', 700, 900, { thickness: 3, priority: 'high' }),
      order('normal', 500, 900),
    ];
    const coils = [coil('thin', { count: 5 }), coil('thick', { thickness: 3, count: 5 })];
    expect(await reasonsOf(mill({ orders, coils, rules: { maxSetups: 2 } }))).toEqual(['low setupCap']);
  });

  test('one run offers plans from the least steel to the fewest set-ups', async () => {
    const input = mill({ ...demo, orders: demo.orders.filter(({ grade }) => grade === 'S355'), goal: 'cost' });
    const planning = start(input, 3, { alternatives: true });
    const chosen = await planning.done;
    const plans = planning.alternatives().map(({ plan }) => plan);
    expect(plans.length).toBeGreaterThanOrEqual(3);
    expect(chosen.netCost).toBe(Math.min(...plans.map(({ netCost }) => netCost)));
    expect(plans[0].steel.consumedKg).toBeLessThan(plans[plans.length - 1].steel.consumedKg);
    expect(plans[0].setups).toBeGreaterThan(plans[plans.length - 1].setups);
  });
});

describe('pins', () => {
  const given = {
    orders: [order('A', 300, 4000), order('B', 200, 2000)],
    coils: [coil('C', { count: 4 }), coil('odd', { weightKg: 9000 })],
  };

  test('stay as they are, and the rest is planned around them', async () => {
    const pinned = [{ coil: 'odd', strips: [300] }];
    const plan = await solve(mill({ ...given, pinned }));
    expect(cutsOf(plan)).toContainEqual(pinned[0]);
    expect(plan).toMatchObject({ coilCount: 3, shortfalls: [] });
  });

  test('that break a rule are refused', () => {
    expect(() => solve(mill({ ...given, pinned: [{ coil: 'odd', strips: [300, 300, 200, 200] }] }))).toThrow(
      '10 mm too wide for coil odd',
    );
  });
});

test.each([
  ['no coils at all', []],
  ['too few', [coil('C')]],
  ['too narrow', [coil('C', { width: 400, count: 50 })]],
])('buying what a shortage names ends it: %s', async (_, coils) => {
  const orders = [order('A', 420, 9000), order('B', 147.5, 20_000)];
  const { purchases, shortfalls } = await solve(mill({ orders, coils }));
  expect(purchases).toHaveLength(1);
  const missingKg = shortfalls.reduce((total, { kg }) => total + kg, 0);
  expect(purchases[0].count * purchases[0].weightKg).toBeLessThan(1.25 * missingKg);
  expect((await solve(mill({ orders, coils: [...coils, coil('bought', purchases[0])] }), 4)).shortfalls).toEqual([]);
});

describe('the checker names each broken rule', () => {
  const input = mill({
    orders: [order('A', 40, 50_000), order('B', 300, 1000, { strict: true }), order('C', 10, 5)],
    coils: [coil('C1'), coil('C2', { receivedOn: '2026-01-01' }), coil('heavy', { weightKg: 31_000 })],
    rules: { maxSetups: 1, stockStrips: [stockStrip(50, 1)] },
    goal: 'cost',
  });
  const cut = (strips: number[], more = {}): CoilCut => ({ coil: 'C1', strips, ...more });

  test.each<[string, CoilCut[]]>([
    ['coilNotFree', [cut([40], { coil: 'C9' })]],
    ['coilOverused', [cut([40]), cut([40])]],
    ['coilBeyondSlitter', [cut([40], { coil: 'heavy' })]],
    ['noStrips', [cut([])]],
    ['stripsTooWide', [cut([300, ...Array(18).fill(40)])]],
    ['tooManyStrips', [cut(Array(22).fill(40))]],
    ['stripTooNarrow', [cut([10])]],
    ['rewoundTooLight', [cut([40], { stopAt: 838 })]],
    ['stripNotOrdered', [cut([41])]],
    ['beyondStrictOrder', [cut([300, 300])]],
    ['beyondStockCap', [cut([50, 50])]],
    ['tooManySetups', [cut([40]), cut([40, 40], { coil: 'C2' })]],
  ])('%s', (code, cuts) => {
    expect(breachesOf(input, cuts).map((breach) => breach.code)).toEqual([code]);
  });

  test('rewinding that is off, a changed pin, a new coil before an old one, and stock left unused', () => {
    expect(breachesOf({ ...input, goal: 'steel' }, [cut([40], { stopAt: 500 })])).toMatchObject([
      { code: 'rewindingOff' },
    ]);
    const plan = planFromCuts(input, [cut([300, 50, 40], { stopAt: 837 })]);
    checkPlan(input, plan);
    expect(() => checkSearchedPlan(input, plan)).toThrow('before an older one');
    expect(() => checkSearchedPlan({ ...input, pinned: [cut([300])] }, plan)).toThrow('has changed');
    expect(() => checkPlan({ ...input, strips: [strip('S', 40, 5)] }, plan)).toThrow('in stock and not used');
  });
});

test('on any mill, every plan on offer passes the checker, and the hand plan is never the better', {
  timeout: 3_000_000,
}, async () => {
  let compared = 0;
  const holds = fc.asyncProperty(anyMill, async (input) => {
    const planning = start(input, 1, { alternatives: true });
    const plan = await planning.done;
    for (const other of planning.alternatives()) checkPlan(input, other.plan);
    expect(planFromCuts(input, cutsOf(plan), plan)).toEqual(plan);
    const baseline = planning.baseline(plan);
    if (!baseline || baseline.reduced || input.rules.maxSetups !== null) return;
    compared++;
    expect(compareScores(scoreOf(input.goal, baseline.compared), scoreOf(input.goal, baseline))).toBeLessThanOrEqual(0);
    expect(savingsOf(baseline, baseline.compared).consumedKg).toBe(
      baseline.steel.consumedKg - baseline.compared.steel.consumedKg,
    );
  });
  await fc.assert(holds, {
    seed: Number(process.env.SKELP_PROPERTY_SEED ?? 12),
    numRuns: Number(process.env.SKELP_PROPERTY_RUNS ?? 8),
    endOnFailure: true,
  });
  expect(compared).toBeGreaterThan(0);
});
