import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { InputError } from '@/lib/faults';
import { readCuttingProblem } from '../cutting-problem';
import { read } from './read.test-support';

const HEADER = 'Order,Shape,Size,Thickness (mm),Grade,Strip width (mm),Quantity,Unit,Due date';
const CLEAN = `${HEADER}\nĐH-1,round,48.3,3.2,S235,147.5,12500,kg,2027-03-04\nЗаказ 2,oval,20x40,1.5,S235,107.4,900,m,2027-03-25\n`;
const readOrders = (file: string | Buffer) => read('orders', file);
const readCoils = (file: string | Buffer) => read('coils', file);
const orders = readOrders;
const COILS = 'Coil ID,Grade,Thickness,Width,Weight';

const expected = (await orders(CLEAN)).records;

describe('one table, however it is saved', () => {
  test('is read as written', () => {
    expect(expected).toMatchObject([
      {
        id: 'ĐH-1',
        shape: 'round',
        size: '48.3',
        thickness: 3.2,
        stripWidth: 147.5,
        quantity: 12_500,
        unit: 'kg',
        dueDate: '2027-03-04',
      },
      { id: 'Заказ 2', shape: 'other', size: 'oval 20x40', quantity: 900, unit: 'm', priority: 'normal' },
    ]);
  });

  test.each<[string, string | Buffer]>([
    ['a byte-order mark and Windows line ends', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 without one', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['gzip', gzipSync(CLEAN)],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    [
      'semicolons and decimal commas',
      CLEAN.replaceAll(',', ';')
        .replace(/\.([245];)/g, ',$1')
        .replace('12500', '12.500'),
    ],
    ['thousands separators', CLEAN.replace('12500', '"12,500"')],
    ['title, blank and total rows', `Open orders\n\n${CLEAN.replace('\nЗ', '\n,,,\nЗ')}Total,,,,,,13400,,\n`],
    [
      'other headers',
      CLEAN.replace(HEADER, 'ORDER NO.,section,size,wall_thickness_mm,Steel grade,stripWidth,Qty,UOM,Due'),
    ],
    [
      'units in the cells',
      CLEAN.replace('147.5', '14.75 cm').replace('3.2', '3.2mm').replace('12500,kg', '12 500 kg,'),
    ],
    [
      'units in a row of their own',
      CLEAN.replaceAll(' (mm)', '')
        .replace('\n', '\n,,,[mm],,[cm],,,\n')
        .replace('147.5', '14.75')
        .replace('107.4', '10.74'),
    ],
    ['full-width letters and digits', CLEAN.replace('round,48.3,3.2', 'ｒｏｕｎｄ,48.3,３．２')],
    ['day-first dates', CLEAN.replace('2027-03-04', '04/03/2027').replace('2027-03-25', '25/03/2027')],
    ['month-first dates', CLEAN.replace('2027-03-04', '3/4/27').replace('2027-03-25', '3/25/27')],
    ['named and serial dates', CLEAN.replace('2027-03-04', '4 Mar 2027').replace('2027-03-25', '46471')],
  ])('%s', async (_, file) => {
    expect((await readOrders(file)).records).toEqual(expected);
  });
});

test('coils take weights in tonnes, counts and purchasable widths', async () => {
  const file = 'Coil,Grade,Thickness,Width,Weight (t),Count,Purchasable\nA,S235,2,1250,19.84,3,\nB,S235,2,1500,22,,yes';
  expect((await readCoils(file)).records).toMatchObject([
    { id: 'A', weightKg: 19_840, count: 3, purchasable: false },
    { id: 'B', weightKg: 22_000, purchasable: true },
  ]);
});

test('a complete row is kept, even if it is named like a total', async () => {
  expect((await orders(CLEAN.replace('ĐH-1', 'Total'))).records).toHaveLength(2);
});

test('what was assumed or passed over is reported', async () => {
  const { records, notices } = await orders(
    'Order,Line,Shape,Size,Thickness,Grade,Quantity (t),Colour\n7,2,round,48.3,3.2,S235,5,red',
  );
  expect(records).toMatchObject([{ id: '7/2', stripWidth: 147.4, unit: 't' }]);
  expect(notices.map(({ code }) => code)).toEqual(['ignoredColumns', 'suggestedWidths']);
  expect((await orders(CLEAN)).notices).toEqual([{ code: 'otherShapes', values: { names: 'oval' } }]);
});

describe('bad input names its row and cause', () => {
  test('for every bad cell at once', async () => {
    const file = CLEAN.replace('12500', '-5').replace('147.5', 'wide').replace('1.5,', ',');
    await expect(orders(file)).rejects.toThrow(
      'Row 2, Strip width: “wide” is not a number.\nRow 2, Quantity: must be more than 0, not -5.\nRow 3, Thickness: a value is needed.',
    );
  });

  test.each<[string | Buffer, string]>([
    ['', 'The file is empty.'],
    ['a,b\n1,2', 'No header row was found'],
    [COILS, 'no rows below the header'],
    ['Coil,Grade,Thickness,Width\nA,S,2,1000', 'Row 1, Weight: the header has no such column.'],
    [`${COILS},Width\nA,S,2,1000,9000,1200`, 'mean the same'],
    [`${COILS}\nA,S,2,1000,9000\n\nA,S,2,1000,9000`, 'Row 4: “A” is also in row 2'],
    [`${COILS}\nA,S,2,1000,20`, 'Row 2, Weight: must be at least 50, not 20.'],
    [`${COILS}\nA,S,2,1000,"9,500"`, '“9,500” could be 9.5 or 9500'],
    [`${COILS}\nA,S,2,5,1000,9000`, 'Row 2: there are more cells'],
    [`${COILS}\nA,S,2,1000,9000 stone`, 'the unit “stone” cannot be used here'],
    [`${COILS}\n"A,S,2,1000,9000\nB,S,2,1000,9000`, 'Row 2: a quotation mark'],
    [`${COILS},Received\nA,S,2,1000,9000,03/04/2027`, 'could have the day or the month first'],
    [`${COILS},Received\nA,S,2,1000,9000,2027-02-30`, 'is not a date'],
    [`${COILS}\nA,S,2,1.25,9000`, 'Width: must be at least 10, not 1.25'],
    [gzipSync(COILS).subarray(0, 20), 'damaged or cut off'],
    [gzipSync(Buffer.alloc(21 * 2 ** 20)), 'larger than 20 MB'],
  ])('%#', async (file, message) => {
    await expect(readCoils(file)).rejects.toThrow(message);
  });

  test.each([
    ['{"stock": [],\n "items": [1,]}', 'at line 2, column 14'],
    ['{"stock": [{"width": 10, "cost": 1}],\n"items": [{"width": 2', 'at line 2'],
    ['{"stock": [{"width": 10}], "items": []}', 'stock.0.cost: a value is needed.'],
    [
      '{"stock": [{"width": 10, "cost": 1}], "items": [{"width": -2, "demand": "3"}]}',
      'items.0.width: must be more than 0, not -2.\nitems.0.demand: “3” is not a number.',
    ],
    ['[]', 'must be a JSON object'],
  ])('in the problem %s', (json, message) => {
    expect(() => readCuttingProblem(Buffer.from(json))).toThrow(message);
  });
});

describe('properties', () => {
  test('any text and any width come back as they went in', async () => {
    const customer = fc.stringMatching(/^x[a-zЖệ,;"'=<&%|]{0,12}x$/u);
    const rows = fc.array(fc.tuple(customer, fc.integer({ min: 100, max: 99_999 })), { minLength: 1, maxLength: 5 });
    const survives = fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('.', ','),
      async (given, delimiter, mark) => {
        const data = given.map(([name, width], at) => [
          at,
          name,
          'S235',
          2,
          (width / 100).toFixed(2).replace('.', mark),
          5,
        ]);
        const file = Papa.unparse(
          { fields: ['Order', 'Customer', 'Grade', 'Thickness', 'Strip width', 'Quantity (t)'], data },
          { delimiter },
        );
        expect(
          (await orders(file)).records.map((order) => [order.customer, Math.round(order.stripWidth * 100)]),
        ).toEqual(given);
      },
    );
    await fc.assert(survives, { seed: 3, numRuns: 200 });
  });

  test.each([
    ['orders', readOrders, CLEAN],
    ['coils', readCoils, `${COILS},Received\nA,S235,2,1000,9000,2027-01-02\n`],
    ['a problem', readCuttingProblem, '{"stock":[{"width":10,"cost":1}],"items":[{"width":2,"demand":3}]}'],
  ])('damage to %s gives a value or a clear error', async (_, reader, sound) => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.string({ unit: 'binary-ascii', maxLength: 4 })), {
      maxLength: 4,
    });
    const endsWell = fc.asyncProperty(edits, async (damage) => {
      const text = damage.reduce(
        (file, [at, cut, insert]) => file.slice(0, at % file.length) + insert + file.slice((at % file.length) + cut),
        sound,
      );
      try {
        await reader(Buffer.from(text));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect((error as Error).message).not.toMatch(/faults\.|undefined/);
      }
    });
    await fc.assert(endsWell, { seed: 4, numRuns: 500 });
  });
});
