import fc from 'fast-check';
import { coilSchema } from './coil';
import { orderSchema } from './order';
import { GOALS, type PlanInput, type SlittingPlan } from './plan';
import { type PlanningOptions, planMill } from './planning/plan-mill';
import { DEFAULT_RULES, type Rules } from './rules';
import { stripSchema } from './strip';

const MATERIAL = { grade: 'S235', thickness: 2 };

export const order = (id: string, stripWidth: number, quantity: number, more = {}) =>
  orderSchema.parse({ id, stripWidth, quantity, unit: 'm', ...MATERIAL, ...more });
/** At 1000 × 2 mm, 15.7 t is 1000 m, and 997 m after the end crop. */
export const coil = (id: string, more = {}) =>
  coilSchema.parse({ id, width: 1000, weightKg: 15_700, ...MATERIAL, ...more });
export const strip = (id: string, width: number, metres: number, more = {}) =>
  stripSchema.parse({ id, width, metres, ...MATERIAL, ...more });
export const stockStrip = (width: number, capTonnes: number) => ({ ...MATERIAL, width, capTonnes });

export const mill = (given: Partial<Omit<PlanInput, 'rules'>> & { rules?: Partial<Rules> }): PlanInput => ({
  orders: [],
  coils: [],
  goal: 'steel',
  ...given,
  rules: { ...DEFAULT_RULES, ...given.rules },
});
export const start = (input: PlanInput, generations = 2, options: PlanningOptions = {}) =>
  planMill(input, { threads: 2, ...options }, { generations });
export const solve = (input: PlanInput, generations = 2) => start(input, generations).done;
export const coilsOf = (plan: Pick<SlittingPlan, 'groups'>) => plan.groups.flatMap((group) => group.coils);
export const idsOf = (plan: Pick<SlittingPlan, 'groups'>) => coilsOf(plan).map(({ id }) => id);

const thickness = fc.constantFrom(2, 2, 2, 4.5);
const width = fc.constantFrom(15, 63.7, 98.5, 147.5, 147.5, 220, 353.2, 610.25);

/** Small mills in which every rule can bind. */
export const anyMill: fc.Arbitrary<PlanInput> = fc
  .record({
    orders: fc.array(
      fc.record({
        thickness,
        width,
        kg: fc.integer({ min: 200, max: 30_000 }),
        strict: fc.constantFrom(false, false, true),
        priority: fc.constantFrom('high', 'normal', 'low'),
      }),
      { minLength: 1, maxLength: 5 },
    ),
    coils: fc.array(
      fc.record({
        thickness,
        width: fc.constantFrom(400, 1000, 1219.2, 1500, 1700),
        weightKg: fc.oneof(fc.constant(12_000), fc.integer({ min: 2000, max: 32_000 })),
        count: fc.integer({ min: 1, max: 3 }),
        purchasable: fc.constantFrom(false, false, false, false, true),
        pricePerTonne: fc.constantFrom(null, null, 200, 650, 900),
        receivedOn: fc.constantFrom(null, '2026-01-01', '2026-06-01'),
      }),
      { minLength: 1, maxLength: 7 },
    ),
    strips: fc.array(fc.record({ thickness, width, metres: fc.integer({ min: 1, max: 4000 }) }), { maxLength: 3 }),
    goal: fc.constantFrom(...GOALS),
    rules: fc.record({
      tolerancePercent: fc.constantFrom(10, 10, 0, 30),
      underTolerancePercent: fc.constantFrom(0, 0, 5),
      tubeMillLossPercent: fc.constantFrom(0, 1.5),
      rewinding: fc.boolean(),
      oldestFirst: fc.boolean(),
      maxSetups: fc.constantFrom(null, null, 1, 2, 4),
      stockStrips: fc.constantFrom([], [stockStrip(50, 3)], [stockStrip(98.5, 6), stockStrip(40, 1)]),
    }),
  })
  .map(({ orders, coils, strips, ...rest }) =>
    mill({
      ...rest,
      orders: orders.map(({ width, kg, ...more }, at) => order(`O${at}`, width, kg, { ...more, unit: 'kg' })),
      coils: coils.map((more, at) => coil(`C${at}`, more)),
      strips: strips.map(({ width, metres, ...more }, at) => strip(`S${at}`, width, metres, more)),
    }),
  );
