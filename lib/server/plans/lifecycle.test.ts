import { beforeEach, describe, expect, test } from 'vitest';
import { pdfText } from '@/e2e/support/pdf';
import { coil, order, stockStrip, strip } from '@/lib/mill/samples.test-support';
import { auditLog } from '../audit';
import { db } from '../db/client';
import { configure, draftOf, first, second, withMill } from '../mill.test-support';
import { REGISTERS } from '../registers/all';
import { trace } from '../trace';
import { approvePlan } from './approve';
import { planDownload } from './documents';
import { cancelPlan, recordSlit, reverseSlit } from './floor';
import { deletePlan, getPlan } from './plans';

withMill();
const { orders, coils, strips } = REGISTERS;
beforeEach(async () => {
  for (const given of [order('A', 300, 1900), order('B', 200, 400)]) await orders.add(first, given);
  for (const given of [coil('C1', { heat: 'H1', pricePerTonne: 650 }), coil('C2'), coil('BUY', { purchasable: true })])
    await coils.add(first, given);
});
const forA = (id: string) => draftOf([{ coil: id, strips: [300, 300] }], ['A']);
const forB = (id: string) => draftOf([{ coil: id, strips: [200], stopAt: 400 }], ['B']);
const approved = async (draft: Promise<string>) => {
  await approvePlan(first, await draft);
  return draft;
};
const slit = (id: string, sequence = 1, more = {}) => recordSlit(first, id, { coils: [{ sequence, ...more }] });

describe('of two planners who approve at once', () => {
  const race = async (drafts: string[]) => {
    const outcomes = await Promise.allSettled(drafts.map((id, at) => approvePlan([first, second][at], id)));
    const winner = outcomes.findIndex(({ status }) => status === 'fulfilled');
    return {
      winner,
      told: outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? outcome.reason.message : [])),
    };
  };

  test.each([
    ['a coil', 'C1', async () => [await forA('C1'), await forB('C1')]],
    ['an order', 'A', async () => [await forA('C1'), await forA('C2')]],
  ])('plans that share %s, one wins and the other is told what changed', async (_, shared, make) => {
    const drafts = await make();
    const { winner, told } = await race(drafts);
    expect(told).toEqual([
      `${shared} has since been taken by plan ${winner + 1}, which ${[first, second][winner].name} approved.`,
    ]);
    expect((await getPlan(drafts[1 - winner])).status).toBe('draft');
    expect(await db().planCoil.findMany()).toMatchObject([{ planId: drafts[winner] }]);
    expect(await db().allocation.count({ where: { planId: drafts[1 - winner] } })).toBe(0);
  });

  test('plans that share a strip in stock, one wins', async () => {
    await strips.add(first, strip('S', 200, 500));
    await orders.add(first, order('B2', 200, 400));
    expect((await race([await draftOf([], ['B']), await draftOf([], ['B2'])])).told).toEqual([
      expect.stringContaining('S has since been taken'),
    ]);
  });

  test('one plan, it is approved once', async () => {
    const id = await forA('C1');
    expect((await race([id, id])).told).toEqual([expect.stringContaining('approved already')]);
  });

  test('plans that share only a purchasable width, both win', async () => {
    expect((await race([await forA('BUY'), await forB('BUY')])).told).toEqual([]);
  });
});

test.each<[string, () => Promise<unknown>]>([
  [
    'C1 has changed since the plan was made (Weight: 15700 → 15000)',
    () => coils.update(second, 'C1', { weightKg: 15_000 }, true),
  ],
  [
    'A has changed since the plan was made (Quantity: 1900 → 2500)',
    () => orders.update(second, 'A', { quantity: 2500 }, true),
  ],
  ['C1 has been deleted', () => coils.delete(second, ['C1'])],
  ['beyond the slitter’s limits', () => configure({ heaviestCoilTonnes: 15 })],
  ['End crop (m): 3 → 5', () => configure({ endCrop: 5 })],
])('a draft is not approved once the mill has changed: %s', async (told, change) => {
  const id = await forA('C1');
  await change();
  await expect(approvePlan(first, id)).rejects.toThrow(told);
});

test('two drafts cannot both fill the cap of a stock strip', async () => {
  await configure({ stockStrips: [stockStrip(50, 1)] });
  const drafts = [
    await draftOf([{ coil: 'C1', strips: [300, 300, 50] }], ['A']),
    await draftOf([{ coil: 'C2', strips: [200, 50] }], ['B']),
  ];
  await approvePlan(first, drafts[0]);
  await expect(approvePlan(first, drafts[1])).rejects.toThrow('over its cap');
});

test('slitting makes strips and remnants that carry their coil and heat, and reversing takes them back', async () => {
  const id = await approved(
    draftOf([
      { coil: 'C1', strips: [300, 300] },
      { coil: 'BUY', strips: [200], stopAt: 400 },
    ]),
  );
  expect(await orders.listing.all()).toMatchObject([
    { status: 'planned', reservedMetres: 1900 },
    { status: 'planned' },
  ]);
  const before = [await orders.listing.all(), await coils.listing.all()];

  await slit(id, 1, { weighedScrapKg: 230 });
  await expect(slit(id, 1)).rejects.toThrow('not waiting to be slit');
  await expect(slit(id, 2, { weighedScrapKg: 16_000 })).rejects.toThrow('at most 15,700');
  await slit(id, 2, { heat: 'H9' });
  expect(await getPlan(id)).toMatchObject({ status: 'slit', floor: [{ weighedScrapKg: 230 }, { heat: 'H9' }] });
  expect(await orders.listing.all()).toMatchObject([{ status: 'done', madeMetres: 1900 }, { status: 'done' }]);
  expect(await strips.listing.all()).toMatchObject([
    { id: 'P1-1-1', heat: 'H1', parentCoil: 'C1', metres: 997, freeMetres: 0 },
    { id: 'P1-1-2', freeMetres: 94 },
    { id: 'P1-2-1', heat: 'H9', metres: 400 },
  ]);
  expect(await coils.listing.all({ remnant: 'yes' })).toMatchObject([
    { id: 'P1-1-R', heat: 'H1', parentCoil: 'C1', width: 390, weightKg: 6105, pricePerTonne: 650 },
    { id: 'P1-2-R', heat: 'H9', width: 790 },
    { id: 'P1-2-W', width: 1000, weightKg: 9372 },
  ]);
  await expect(cancelPlan(first, id)).rejects.toThrow('slit already');
  await expect(deletePlan(first, id)).rejects.toThrow('no longer a draft');

  for (const sequence of [1, 2]) await reverseSlit(second, id, { sequence });
  expect([await orders.listing.all(), await coils.listing.all()]).toEqual(before);
  expect(await strips.listing.all()).toEqual([]);
  expect((await getPlan(id)).status).toBe('approved');
  expect((await auditLog.all({ record: 'C1' })).map(({ userName, action }) => `${userName} ${action}`)).toEqual([
    'second reversed',
    'first slit',
    'first added',
  ]);
});

test('cancelling frees what was not slit, and keeps what was', async () => {
  const id = await approved(
    draftOf(
      ['C1', 'C2'].map((name) => ({ coil: name, strips: [300] })),
      ['A'],
    ),
  );
  await slit(id, 1);
  await cancelPlan(first, id);
  expect([await coils.get('C1'), await coils.get('C2')]).toMatchObject([{ status: 'used' }, { status: 'free' }]);
  expect(await orders.get('A')).toMatchObject({ status: 'open', madeMetres: 997, reservedMetres: 0 });
  await expect(slit(id, 2)).rejects.toThrow('cancelled');
  expect((await getPlan(await draftOf([{ coil: 'C2', strips: [300] }], ['A']))).result).toMatchObject({
    shortfalls: [],
    groups: [{ orders: [{ neededMetres: 903 }] }],
  });
});

test('the trace runs from a heat through its remnant to the orders, and back', async () => {
  const parent = await approved(forA('C1'));
  await slit(parent);
  await orders.add(first, order('MORE', 300, 50));
  await approved(draftOf([{ coil: 'P1-1-R', strips: [200] }], ['B', 'MORE']));
  await expect(reverseSlit(first, parent, { sequence: 1 })).rejects.toThrow('plan 2 has taken it');

  const coilsIn = async (name: string) =>
    (await trace(name)).slittings.map((slitting) => `${slitting.coil} ${slitting.heat}`);
  for (const name of ['h1', 'C1', 'B', 'P1-1-R', 'P2-1-1'])
    expect(await coilsIn(name), name).toEqual(['C1 H1', 'P1-1-R H1']);
  expect((await trace('MORE')).slittings[0].strips[1]).toMatchObject({
    freeMetres: 44,
    orders: [
      { order: 'A', metres: 903 },
      { order: 'MORE', metres: 50, plan: { number: 2 } },
    ],
  });
  expect(await trace('OR')).toMatchObject({ slittings: [], suggestions: ['MORE'] });
  expect(await trace('%')).toMatchObject({ coils: [], suggestions: [] });
});

test('the label of a strip that goes beyond the tolerance shows the length that the stock records', async () => {
  const id = await approved(draftOf([{ coil: 'C1', strips: [200] }], ['B']));
  await slit(id);
  expect(await strips.listing.all()).toMatchObject([{ metres: 440 }]);
  const { bytes } = await planDownload(id, 'labels.pdf', 'en');
  expect(await pdfText(bytes)).toMatch(/440\sm \+ 557\sm scrap/);
});
