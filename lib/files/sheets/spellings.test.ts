import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { wordingFor } from '@/lib/audience';
import { InputError } from '@/lib/faults';
import { coilSchema } from '@/lib/mill/coil';
import { orderSchema } from '@/lib/mill/order';
import { productSchema } from '@/lib/mill/product';
import { range } from '@/lib/numbers';
import { SUBJECTS, type Subject } from './choices';
import { signatureOf } from './headers';
import { sheetOf } from './output';
import { examine, read, workbook } from './read.test-support';
import { exampleRecords, recordColumns } from './record-columns';
import { type Records, tableOf } from './subjects';
import { readTable } from './table';
import { writeCsv, writeWorkbook } from './write';

const CLEAN = [
  ['Order', 'Shape', 'Size', 'Thickness (mm)', 'Grade', 'Quantity', 'Unit', 'Due date', 'Priority'],
  ['007', 'round', '48.3', 3.2, 'S235', 12.5, 't', new Date('2027-03-04'), 'high'],
  ['008', 'rectangular', '40x20', 1.5, 'S235', 1250, 'm', new Date('2027-03-25'), 'normal'],
];
const { records: expected } = await read('orders', workbook({ Orders: CLEAN }));
const COILS = 'Coil ID,Grade,Thickness,Width,Weight';
/** Windows-1258 has the vowels, and writes each tone as a mark after them. */
const in1258 = (text: string) =>
  iconv.encode(
    text
      .normalize('NFD')
      .replace(
        /(\p{L})(\u0323?)([\u0302\u0306\u031b])/gu,
        (_, letter, dot, hat) => (letter + hat).normalize('NFC') + dot,
      ),
    'windows-1258',
  );

const RUSSIAN = `Заказы на март;;;;;;
№ заказа;Размер;Марка стали;Кол-во;Ед. изм.;Срок поставки;Приоритет
1;2;3;4;5;6;7
007;Ф48,3х3,2;S235;12,5;т;04.03.2027;срочно

008;40х20х1,5;S235;1 250;п.м.;25 марта 2027 г.;обычный
Итого:;;;1 262,5;;;`;
const VIETNAMESE = `Số đơn hàng\tLoại ống\tQuy cách\tĐộ dày (mm)\tMác thép\tSố lượng\tĐVT\tNgày giao\tƯu tiên
007\tống tròn\t48,3\t3,2\tS235\t12,5\ttấn\t04/03/2027\tcao
008\thộp\t40x20\t1,5\tS235\t1.250\tmét\t25/03/2027\tbình thường
Tổng cộng\t\t\t\t\t1.262,5`;
const WESTERN =
  'PRIORITY;DUE;QTY;GRADE;WALL;SIZE;ORDER\nurgent;4-Mar-27;12,5 t;S235;3,2;Ø48,3;007\n–;25-Mar-27;1250 m;S235;1,5;40×20;008';

describe('the same orders', () => {
  test('are read from a workbook as written', () => {
    expect(expected).toMatchObject([
      { id: '007', size: '48.3', quantity: 12.5, dueDate: '2027-03-04', stripWidth: 147.4 },
      { id: '008', size: '40x20', quantity: 1250, unit: 'm' },
    ]);
  });

  test.each<[string, string | Uint8Array]>([
    ['xls', workbook({ Orders: CLEAN }, 'xls')],
    ['ods', workbook({ Orders: CLEAN }, 'ods')],
    ['Russian, UTF-8', RUSSIAN],
    ['Russian, windows-1251', iconv.encode(RUSSIAN, 'windows-1251')],
    ['Russian, UTF-16 without a mark', Buffer.from(RUSSIAN, 'utf16le')],
    ['Vietnamese, decomposed', VIETNAMESE.normalize('NFD')],
    ['Vietnamese, windows-1258', in1258(VIETNAMESE)],
    ['Vietnamese without its marks', VIETNAMESE.normalize('NFD').replace(/\p{M}/gu, '').replace(/[đĐ]/g, 'd')],
    ['windows-1252', iconv.encode(WESTERN, 'windows-1252')],
    [
      'HTML saved as xls',
      `<html><table>${WESTERN.replace(/^|$/gm, ';')
        .replace(/^;(.*);$/gm, '<tr><td>$1</td></tr>')
        .replaceAll(';', '</td><td>')}</table></html>`,
    ],
    [
      'sizes inside descriptions',
      'Order,Description,Grade,Quantity,Due,Priority\n007,Pipe Ø48.3 x 3.2 ERW,S235,12.5 t,2027-03-04,1\n008,Tube 40x20x1.5,S235,1250 m,2027-03-25,2\nPrepared by: the office',
    ],
    [
      'several sheets, among notes, coils and a hidden copy',
      workbook(
        {
          Notes: [['Week 9']],
          One: CLEAN.slice(0, 2),
          Coils: [['ID', 'Grade', 'Thickness', 'Width', 'Weight', 'Qty', 'Heat']],
          Two: [['March'], [], CLEAN[0], CLEAN[2]],
          Old: CLEAN,
        },
        'xlsx',
        (book) => Object.assign(book, { Workbook: { Sheets: range(5).map((at) => ({ Hidden: Number(at === 4) })) } }),
      ),
    ],
    [
      'merged cells, and formats that show zeros and units',
      workbook(
        {
          Orders: [
            CLEAN[0],
            CLEAN[1]
              .with(0, { t: 'n', v: 7, z: '000' } as never)
              .with(5, { t: 'n', v: 12.5, z: '0.0 "t"' } as never)
              .with(6, ''),
            CLEAN[2].with(4, ''),
          ],
        },
        'xlsx',
        (book) => Object.assign(book.Sheets.Orders, { '!merges': [{ s: { r: 1, c: 4 }, e: { r: 2, c: 4 } }] }),
      ),
    ],
  ])('from %s', async (_, file) => {
    expect((await read('orders', file)).records).toEqual(expected);
  });
});

test.each([
  ['windows-1251', 'Ст3сп'],
  ['windows-1251', '09Г2С'],
  ['windows-1251', 'ООО Ромашка'],
  ['windows-1252', 'Müller Rohr'],
  ['windows-1252', 'São João Nicolò'],
  ['windows-1252', 'Acier € – qualité'],
  ['windows-1258', 'Thép Hòa Phát Đông'],
  ['windows-1258', 'Việt Đức'],
])('one cell in %s is enough to tell it: %s', async (codePage, grade) => {
  const text = `${COILS}\nA,${grade},2,1000,9000`;
  expect(
    (await read('coils', codePage === 'windows-1258' ? in1258(text) : iconv.encode(text, codePage))).records,
  ).toMatchObject([{ grade }]);
});

test('inches, pounds and prices by the kilogram are converted', async () => {
  const { records } = await read(
    'coils',
    'Coil;Grade;Thickness (in);Width;Weight, lbs;Price (USD/kg)\nA;A500;1/8;48 1/2 in;20000;0.72',
  );
  expect(records).toMatchObject([{ thickness: 3.175, width: 1231.9, weightKg: 9072, pricePerTonne: 720 }]);
  expect((await read('products', 'Size,Grade\n2 x 1 1/2 x 0.125 in,A500')).records).toMatchObject([
    { shape: 'rectangular', size: '50.8x38.1', thickness: 3.175 },
  ]);
});

describe('what a file leaves open is asked', () => {
  const file = `${COILS},Received\nA,S235,2,1000,"1,250",03/04/2027`;

  test('and nothing is read until it is answered', async () => {
    expect(await examine('coils', file)).toMatchObject({
      records: [],
      questions: [
        {
          field: 'weightKg',
          answer: undefined,
          readings: [
            ['.', '1250'],
            [',', '1.25'],
          ],
        },
        {
          field: 'receivedOn',
          answer: undefined,
          readings: [
            ['day-first', '2027-04-03'],
            ['month-first', '2027-03-04'],
          ],
        },
      ],
    });
    const { records } = await read('coils', file, {
      decimalMarks: { weightKg: '.' },
      dateOrders: { '*': 'month-first' },
    });
    expect(records).toMatchObject([{ weightKg: 1250, receivedOn: '2027-03-04' }]);
  });

  test('unless the column shows it', async () => {
    expect(await read('coils', `${file}\nB,S235,2,1000,"12,500.5",25/04/2027`)).toMatchObject({
      questions: [],
      records: [{ weightKg: 1250, receivedOn: '2027-04-03' }, {}],
    });
  });

  test('and so is an encoding that one letter cannot tell', async () => {
    const bytes = iconv.encode(`${COILS}\nБ-1,S235,2,1000,9000`, 'windows-1251');
    await expect(read('coils', bytes)).rejects.toThrow('several encodings');
    expect((await read('coils', bytes, { encoding: 'windows-1251' })).records).toMatchObject([{ id: 'Б-1' }]);
  });
});

test('unknown headers and missing ones can be mapped, and a mapping is found again in any column order', async () => {
  const columns = [
    { header: 'Nr', field: 'coil', unit: '' },
    { header: 'Masse', field: 'weightKg', unit: 't' },
  ];
  const file = 'Nr,Grade,Thickness,Width,Masse\nA,S235,2,1000,9.5';
  await expect(read('coils', file)).rejects.toThrow('Coil ID: the header has no such column');
  const reading = await read('coils', file, { columns });
  const remembered = new Map([[signatureOf(reading.columns), reading.columns]]);
  const again = await readTable(Buffer.from('MASSE,Nr,Grade,Thickness,Width\n9.5,A,S235,2,1000'), tableOf('coils'), {
    remembered,
  });
  expect(again).toMatchObject({ remembered: true, records: [{ id: 'A', weightKg: 9500 }] });

  const bare = ['coil', 'grade', 'thickness', 'width', 'weightKg'].map((field, at) => ({
    header: `[${'ABCDE'[at]}]`,
    field,
    unit: '',
  }));
  expect((await read('coils', 'A\tS235\t2\t1000\t9500', { columns: bare })).records).toEqual(again.records);
});

test('orders draw on the catalogue, by code or by size', async () => {
  const products = [
    productSchema.parse({
      id: 'R48',
      shape: 'round',
      size: '48.3',
      thickness: 3.2,
      grade: 'S235',
      stripWidth: 146.25,
      pieceLength: 6,
    }),
  ];
  const header = 'Order,Product,Size,Grade,Quantity\n';
  const { records } = await read('orders', `${header}1,R48,,,10 pcs\n2,,Ø48.3x3.2,s 235,5 t`, {}, products);
  expect(records).toMatchObject(Array(2).fill({ product: 'R48', stripWidth: 146.25, pieceLength: 6, thickness: 3.2 }));
  await expect(read('orders', `${header}1,R49,,,5 t`, {}, products)).rejects.toThrow('“R49” is not in the catalogue');
  await expect(read('orders', `${header}1,R48,,S355,5 t`, {}, products)).rejects.toThrow(
    'Grade: the product R48 has S235',
  );
});

describe('limits', () => {
  const rows = (count: number) =>
    `${COILS}\n${range(count)
      .map((at) => `C${at},S235,2,1000,9000`)
      .join('\n')}`;

  test('100,000 rows are read, and one more is refused', async () => {
    expect((await read('coils', rows(100_000))).records).toHaveLength(100_000);
    await expect(read('coils', rows(100_001))).rejects.toThrow('more than 100,000 rows');
  });

  test('a workbook that unpacks past 200 MB is refused, whatever sizes it declares', async () => {
    const { deflateRawSync } = await import('node:zlib');
    const packed = deflateRawSync(Buffer.alloc(70 * 2 ** 20), { level: 1 });
    const record = (signature: string, length: number) => Buffer.concat([Buffer.from(signature, 'latin1')], length);
    const local = record('PK\x03\x04', 30);
    local.writeUInt16LE(8, 8);
    const end = record('PK\x05\x06', 22);
    end.writeUInt16LE(3, 8);
    end.writeUInt32LE(30 + packed.length, 16);
    const archive = Buffer.concat([local, packed, ...range(3).map(() => record('PK\x01\x02', 46)), end]);
    await expect(read('coils', archive)).rejects.toThrow('unpacks to more than 200 MB');
  });

  test.each(['xlsx', 'xls'] as const)('a damaged %s gives a value or a clear error', async (bookType) => {
    const sound = workbook({ Orders: CLEAN }, bookType);
    await expect(read('orders', sound.subarray(0, 600))).rejects.toThrow('damaged, cut off');
    const endsWell = fc.asyncProperty(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }), async (damage) => {
      const bytes = Buffer.from(sound);
      for (const [at, byte] of damage) bytes[at % bytes.length] = byte;
      await read('orders', bytes).catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(endsWell, { seed: 5, numRuns: 60 });
  });
});

describe('an export', () => {
  const wording = wordingFor({ locale: 'en', timeZone: 'UTC' });
  const exported = async <Name extends Subject>(subject: Name, records: Records[Name][]) => {
    const sheet = sheetOf(subject, records, recordColumns(subject, wording));
    return { csv: writeCsv(sheet), xlsx: await writeWorkbook([sheet]) };
  };
  const comesBack = async <Name extends Subject>(subject: Name, records: Records[Name][]) => {
    for (const file of Object.values(await exported(subject, records)))
      expect(await read(subject, file)).toMatchObject({ records, questions: [] });
  };

  test.each(SUBJECTS)('of the template for %s imports unchanged', (subject) =>
    comesBack(subject, exampleRecords(subject)),
  );

  test('of any text and any number imports unchanged', async () => {
    const awkward = fc.constantFrom(
      '=1+1',
      "'=1",
      '-',
      'n/a',
      '@x',
      '+7',
      '"q"',
      '="7"',
      'a  b',
      'Total',
      '1,250',
      'ｘ',
      '007',
      '_x0041_',
      '<b>&amp;',
      'a;=1',
      "'",
    );
    const text = fc.oneof(awkward, fc.stringMatching(/^[aЖệ=+@'",;-]{1,5}$/u));
    const thousandths = (max: number) => fc.integer({ min: 100, max }).map((value) => value / 1000);
    const fields = fc.record({
      id: text,
      other: text,
      grade: text,
      thickness: thousandths(9000),
      quantity: thousandths(2e6),
    });
    const survives = fc.asyncProperty(fields, async ({ other, quantity, ...common }) => {
      await comesBack('orders', [
        orderSchema.parse({ ...common, customer: other, size: other, stripWidth: 49.78, quantity, unit: 'm' }),
      ]);
      await comesBack('coils', [
        coilSchema.parse({ ...common, heat: other, width: 1219.2, weightKg: 9000, pricePerTonne: quantity }),
      ]);
    });
    await fc.assert(survives, { seed: 6, numRuns: 120 });
  });

  test('holds no formula', async () => {
    const orders = ['=1+1', '+1', '-1', '@SUM(A1)', 'x;=1'].map((id) => ({ ...exampleRecords('orders')[0], id }));
    const { csv, xlsx } = await exported('orders', orders);
    const firstCells = Buffer.from(csv)
      .toString()
      .trim()
      .split('\r\n')
      .slice(1)
      .map((line) => line.split(',')[0]);
    expect(firstCells).toEqual(["'=1+1", "'+1", "'-1", "'@SUM(A1)", '"x;=1"']);
    const { Sheets } = (await import('@e965/xlsx')).read(xlsx);
    expect(
      range(5)
        .map((at) => Sheets.orders[`A${at + 2}`])
        .map(({ t, v, f }) => [t, v, f]),
    ).toEqual(orders.map(({ id }) => ['s', id, undefined]));
  });
});
