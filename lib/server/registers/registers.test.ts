import { describe, expect, test } from 'vitest';
import { coil, order } from '@/lib/mill/samples.test-support';
import { auditLog } from '../audit';
import { exportList } from '../files/exports';
import { draftOf, first, second, withMill } from '../mill.test-support';
import { approvePlan } from '../plans/approve';
import { recordSlit } from '../plans/floor';
import { REGISTERS } from './all';
import { importFile, previewImport } from './import';

withMill();
const { orders, coils, products } = REGISTERS;
const csv = (...rows: string[]) =>
  Buffer.from(['Order,Customer,Grade,Thickness,Strip width,Quantity (m),Due date', ...rows].join('\n'));

describe('an import', () => {
  test('keeps text and decimals exactly, and updates by id', async () => {
    const customer = `Thép Việt'); DROP TABLE Order; -- $1 \\ Труба`;
    const file = csv(`A,${customer},S235,1.524,49.78,100,2027-01-01`);
    expect(await importFile(first, orders, file)).toMatchObject({ added: 1, updated: 0 });
    expect(await importFile(first, orders, file)).toMatchObject({ added: 0, updated: 0, unchanged: 1 });
    expect(await orders.get('A')).toMatchObject({
      customer,
      thickness: 1.524,
      stripWidth: 49.78,
      dueDate: '2027-01-01',
      version: 1,
    });
    expect(await importFile(first, orders, csv('A,,S235,2,50,200,', 'B,,S235,2,50,300,'))).toMatchObject({
      added: 1,
      updated: 1,
    });
    expect(await orders.listing.all()).toMatchObject([{ quantity: 200, customer: null }, { quantity: 300 }]);
  });

  test('leaves alone what its file has no column for', async () => {
    await orders.add(first, order('A', 50, 100, { priority: 'high', strict: true }));
    await importFile(first, orders, csv('A,,S235,2,50,200,'));
    expect(await orders.get('A')).toMatchObject({ quantity: 200, priority: 'high', strict: true });
  });

  test('that fails changes nothing, and nor does a preview', async () => {
    await importFile(first, orders, csv('A,,S235,2,50,100,'));
    const sound = ['A,,S235,2,50,999,', ...Array.from({ length: 3000 }, (_, at) => `N${at},,S235,2,50,1,`)];
    await expect(importFile(first, orders, csv(...sound, 'Z,,S235,2,50,-1,'))).rejects.toThrow('Row 3003, Quantity');
    expect(await previewImport(orders, csv(...sound))).toMatchObject({ added: 3000, updated: 1, faults: [] });
    expect(await orders.listing.all()).toMatchObject([{ id: 'A', quantity: 100 }]);
  });

  test('remembers a corrected mapping', async () => {
    const file = (id: string) => Buffer.from(`Nr,Grade,Thickness,Width,Weight\n${id},S235,2,1000,9.5`);
    await importFile(first, coils, file('A'), {
      columns: [
        { header: 'Nr', field: 'coil' },
        { header: 'Weight', field: 'weightKg', unit: 't' },
      ],
    });
    await importFile(second, coils, file('B'));
    expect(await coils.get('B')).toMatchObject({ weightKg: 9500 });
  });

  test('brings no slit coil back, and cannot change one', async () => {
    const file = (width: number) => Buffer.from(`Coil,Grade,Thickness,Width,Weight,Count\nC,S235,2,${width},15700,1`);
    await importFile(first, coils, file(1000));
    await orders.add(first, order('A', 990, 997));
    const id = await draftOf([{ coil: 'C', strips: [990] }]);
    await approvePlan(first, id);
    await recordSlit(first, id, { coils: [{ sequence: 1 }] });
    await importFile(first, coils, file(1000));
    expect(await coils.get('C')).toMatchObject({ status: 'used', free: 0 });
    await expect(importFile(first, coils, file(1250))).rejects.toThrow('Row 2, Width: cannot change');
    await expect(coils.delete(first, ['C'])).rejects.toThrow('C: an approved plan has taken from it');
  });

  test.each(['csv', 'xlsx'])('of an export as %s changes nothing, and passes over no column aloud', async (format) => {
    await products.add(first, { id: 'R48', shape: 'round', size: 'Ø48,3', thickness: 3.2, grade: 'S235' });
    await orders.add(first, {
      id: '=1+1',
      product: 'R48',
      customer: '@me',
      quantity: 1.125,
      unit: 't',
      dueDate: '2027-03-04',
    });
    await coils.add(first, coil('007', { purchasable: true }));
    await REGISTERS.strips.add(first, { id: 'S', grade: 'S235', thickness: 2, width: 50, metres: 1.234 });
    for (const [name, register] of Object.entries(REGISTERS)) {
      const { bytes } = await exportList(first, name, { format }, format === 'csv' ? 'ru' : 'vi');
      expect(await importFile(first, register as typeof orders, bytes), name).toEqual({
        added: 0,
        updated: 0,
        unchanged: 1,
        notices: [],
      });
    }
  });
});

describe('an edit', () => {
  test('can rename a record, but not onto another', async () => {
    await coils.add(first, coil('A', { width: 1219.2 }));
    await coils.add(first, coil('B'));
    await expect(coils.update(first, 'A', { id: 'B' }, true)).rejects.toThrow('already in use');
    await coils.update(first, 'A', { ...(await coils.get('A')), id: 'C' });
    await expect(coils.update(first, 'A', coil('A'))).rejects.toThrow('does not exist');
    expect(await coils.listing.all()).toMatchObject([{ id: 'B' }, { id: 'C', width: 1219.2 }]);
  });

  test('never overwrites a newer one, and says who made that', async () => {
    const { version } = await orders.add(first, order('A', 50, 100));
    const outcomes = await Promise.allSettled(
      [first, second].map((actor, at) => orders.update(actor, 'A', { version, quantity: 200 + at }, true)),
    );
    const winner = outcomes.findIndex(({ status }) => status === 'fulfilled');
    expect(outcomes[1 - winner]).toMatchObject({
      reason: {
        message: expect.stringContaining(
          `${[first, second][winner].name} has changed A since you opened it (Quantity: 100 → ${200 + winner})`,
        ),
      },
    });
    expect(await orders.get('A')).toMatchObject({ quantity: 200 + winner });
    expect((await auditLog.all({ record: 'A' })).map(({ action }) => action)).toEqual(['changed', 'added']);
  });

  test('of the size or thickness takes a suggested strip width along, and leaves one that was entered', async () => {
    const pipe = { shape: 'square', size: '50', thickness: 3, grade: 'S235', quantity: 5, unit: 't' };
    expect(await orders.add(first, { id: 'A', ...pipe })).toMatchObject({ stripWidth: 185.7 });
    await orders.add(first, { id: 'B', ...pipe, stripWidth: 187 });
    await orders.updateMany(first, { ids: ['A', 'B'], set: { thickness: 2 } });
    expect(await orders.listing.all()).toMatchObject([{ stripWidth: 190.4 }, { stripWidth: 187 }]);
    expect(await orders.update(first, 'A', { size: '60' }, true)).toMatchObject({ stripWidth: 230.4 });
    expect(await orders.update(first, 'A', { size: '50', stripWidth: 191 }, true)).toMatchObject({ stripWidth: 191 });
  });

  test('of a selection is for all of it or none', async () => {
    await orders.add(first, order('A', 50, 100, { pieceLength: 6 }));
    await orders.add(first, order('B', 50, 100));
    await expect(orders.updateMany(first, { ids: ['A', 'B'], set: { unit: 'pcs' } })).rejects.toThrow(
      'B: Piece length',
    );
    expect(await orders.updateMany(first, { ids: ['A', 'B'], set: { priority: 'low' } })).toBe(2);
    expect(await orders.listing.all()).toMatchObject(Array(2).fill({ unit: 'm', priority: 'low' }));
  });

  test("of a product's width reaches its orders, unless they have their own or are planned", async () => {
    await products.add(first, { id: 'Q', shape: 'square', size: '40', thickness: 2, grade: 'S235', stripWidth: 150 });
    for (const [id, stripWidth] of [['follows'], ['own', 149], ['planned']])
      await orders.add(first, { id, product: 'Q', stripWidth, quantity: 997, unit: 'm' });
    await coils.add(first, coil('C'));
    await approvePlan(first, await draftOf([{ coil: 'C', strips: [150] }], ['planned']));
    await products.update(first, 'Q', { stripWidth: 151.25 }, true);
    expect((await orders.listing.all()).map(({ stripWidth }) => stripWidth)).toEqual([151.25, 149, 150]);
  });
});

test('a list is searched, filtered, sorted and paged', async () => {
  await importFile(
    first,
    orders,
    csv(
      'SO-10,Thép 100%,S235,1.2,50,100,2027-03-31',
      'SO-9,Труба_1,S355,2,120,200,2027-04-01',
      'X,,S235,2.5,49.78,300,',
    ),
  );
  const ids = async (query: Record<string, string>) =>
    String((await orders.listing.page(query)).items.map(({ id }) => id));
  const expected: [Record<string, string>, string][] = [
    [{}, 'SO-9,SO-10,X'],
    [{ sort: '-stripWidth', offset: '1', limit: '1' }, 'SO-10'],
    [{ q: 'THEP' }, 'SO-10'],
    [{ q: '%' }, 'SO-10'],
    [{ q: 'труба s355' }, 'SO-9'],
    [{ q: '49,78' }, 'X'],
    [{ customer: '_' }, 'SO-9'],
    [{ customer: 'ТРУБА' }, 'SO-9'],
    [{ thickness: '2' }, 'SO-9'],
    [{ thickness: '1,2..2' }, 'SO-9,SO-10'],
    [{ stripWidth: '<50' }, 'X'],
    [{ quantity: '>=200', grade: 's2' }, 'X'],
    [{ dueDate: '2027-03' }, 'SO-10'],
    [{ dueDate: '>2027-03-31' }, 'SO-9'],
  ];
  for (const [query, found] of expected) expect(await ids(query), JSON.stringify(query)).toBe(found);
  await expect(ids({ thickness: 'thin' })).rejects.toThrow('“thin” is not a number');
  await expect(ids({ sort: 'constructor' })).rejects.toThrow('no column “constructor”');
});
