import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '@/lib/faults';
import { type CoilCut, cutsOf } from '@/lib/mill/plan';
import { groupsOf } from '@/lib/mill/planning/group';
import { fillSpare } from '@/lib/mill/planning/shortage';
import { coil, order, stockStrip, strip } from '@/lib/mill/samples.test-support';
import { sum } from '@/lib/numbers';
import { db } from '../db/client';
import { configure, draftOf, emptyMill, first, withMill } from '../mill.test-support';
import { REGISTERS } from '../registers/all';
import { approvePlan } from './approve';
import { editPlan } from './edit';
import { cancelPlan, recordSlit, reverseSlit } from './floor';
import { freezeInput } from './freeze';
import { getPlan } from './plans';

withMill();
const { orders, coils, strips } = REGISTERS;
const WIDTHS = [98.5, 147.5, 353.2];
const kgOf = (width: number, metres: number) => 0.00785 * 2 * width * metres;
const YARD = [
  coil('A', { count: 3 }),
  coil('B', { width: 1219.2, weightKg: 11_003 }),
  coil('C', { width: 1500, weightKg: 21_457, count: 2 }),
  coil('BUY', { purchasable: true }),
];
const STOCK = [strip('S1', 147.5, 700.5), strip('S2', 98.5, 120)];

const actions = fc.record({
  kind: fc.constantFrom(
    ...([
      'order',
      'order',
      'plan',
      'plan',
      'edit',
      'approve',
      'approve',
      'approve',
      'slit',
      'slit',
      'slit',
      'slit',
      'reverse',
      'cancel',
    ] as const),
  ),
  pick: fc.nat(1000),
  amount: fc.integer({ min: 50, max: 4000 }),
});
type Action = typeof actions extends fc.Arbitrary<infer Value> ? Value : never;

/** Mostly takes a plan that the action is for, and sometimes any, so that refusals are tried too. */
async function act({ kind, pick, amount }: Action, step: number) {
  const all = await db().plan.findMany({ include: { coils: true }, orderBy: { number: 'desc' } });
  const fitting = all.filter(({ status }) =>
    kind === 'edit' || kind === 'approve'
      ? status === 'draft'
      : kind === 'reverse'
        ? status !== 'draft'
        : status === 'approved',
  );
  const plan = (pick % 7 === 0 ? all : fitting)[pick % 3 === 0 ? 1 : 0] ?? fitting[0];
  const sequenceOf = (slit: boolean) =>
    plan.coils.filter(({ slitAt }) => (slitAt !== null) === slit).at(-(pick % 2))?.sequence ?? 1;
  if (kind === 'order')
    return orders.add(first, order(`O${step}`, WIDTHS[pick % 3], amount, { strict: pick % 4 === 0 }));
  if (kind === 'plan') {
    const [group] = groupsOf((await freezeInput(db(), { goal: 'cost', excluded: [] })).input);
    return draftOf(
      fillSpare(group, [], []).map(({ supply, strips: across, metres }) => ({
        coil: supply.coil.id,
        strips: across,
        stopAt: metres < supply.metres ? metres : undefined,
      })),
    );
  }
  if (!plan) throw new InputError([{ code: 'notFound' }]);
  if (kind === 'approve') return approvePlan(first, plan.id);
  if (kind === 'slit')
    return recordSlit(first, plan.id, { coils: [{ sequence: sequenceOf(false), weighedScrapKg: pick }] });
  if (kind === 'reverse') return reverseSlit(first, plan.id, { sequence: sequenceOf(true) });
  if (kind === 'cancel') return cancelPlan(first, plan.id);
  const changes: ((cut: CoilCut) => CoilCut)[] = [
    (cut) => ({ ...cut, strips: [...cut.strips, 50] }),
    (cut) => ({ ...cut, stopAt: amount / 7 }),
    (cut) => ({ ...cut, strips: cut.strips.slice(1) }),
  ];
  const cuts = cutsOf((await getPlan(plan.id)).result ?? { groups: [] }).map((cut, at) =>
    at === 0 ? changes[pick % 3](cut) : cut,
  );
  return editPlan(first, plan.id, { revision: plan.revision, cuts });
}

/** All steel that ever came in is in the yard, in the strip store, with an order, or scrap. */
async function expectBalance() {
  const [yard, store, book] = [await coils.listing.all(), await strips.listing.all(), await orders.listing.all()];
  const slit = await db().planCoil.findMany({ where: { slitAt: { not: null } } });
  const held = await db().allocation.findMany({ where: { planCoilId: null, made: false } });
  const widthOf = new Map(store.map(({ id, width }) => [id, width]));
  const cameIn =
    sum(
      YARD,
      ({ id, count, weightKg, purchasable }) =>
        weightKg * (purchasable ? slit.filter(({ coilId }) => coilId === id).length : count),
    ) + sum(STOCK, ({ width, metres }) => kgOf(width, metres));
  const isThere =
    sum(yard, ({ purchasable, free, reserved, weightKg }) => (purchasable ? 0 : (free + reserved) * weightKg)) +
    sum(store, ({ width, freeMetres }) => kgOf(width, freeMetres)) +
    sum(held, ({ stripId, metres }) => kgOf(widthOf.get(stripId) ?? NaN, metres)) +
    sum(book, ({ stripWidth, madeMetres }) => kgOf(stripWidth, madeMetres)) +
    sum(slit, ({ scrapKg }) => scrapKg);
  // A coil's ordered and surplus steel are each rounded to the kilogram, while its strips are held as lengths.
  expect(Math.abs(cameIn - isThere)).toBeLessThanOrEqual(2 * slit.length + 0.01);
  for (const { consumedKg, orderedKg, surplusKg, remnantKg, scrapKg } of slit)
    expect(orderedKg + surplusKg + remnantKg + scrapKg).toBe(consumedKg);
  for (const { free } of yard) expect(free).toBeGreaterThanOrEqual(0);
  for (const { freeMetres } of store) expect(freeMetres).toBeGreaterThanOrEqual(0);
  for (const { quantity, madeMetres, reservedMetres } of book)
    expect(madeMetres + reservedMetres).toBeLessThanOrEqual(quantity + 1e-6);
}

const RUNS = Number(process.env.SKELP_PROPERTY_RUNS ?? 8);

test('steel balances after any sequence of planning, editing, approving, slitting, reversing and cancelling', {
  timeout: 30_000 * RUNS,
}, async () => {
  const done = new Set<string>();
  const balances = fc.asyncProperty(fc.array(actions, { minLength: 30, maxLength: 50 }), async (steps) => {
    await emptyMill();
    await configure({ stockStrips: [stockStrip(50, 2)] });
    for (const given of YARD) await coils.add(first, given);
    for (const given of STOCK) await strips.add(first, given);
    await orders.add(first, order('FIRST', 147.5, 9000));
    for (const [step, action] of steps.entries()) {
      try {
        await act(action, step);
        done.add(action.kind);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      await expectBalance();
    }
  });
  await fc.assert(balances, { seed: Number(process.env.SKELP_PROPERTY_SEED ?? 21), numRuns: RUNS, endOnFailure: true });
  expect([...done].sort()).toEqual(['approve', 'cancel', 'edit', 'order', 'plan', 'reverse', 'slit']);
});
