import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '@/lib/faults';
import { range } from '@/lib/numbers';
import { generateCover } from '@/lib/solvers/set-cover/generate';
import { rowsOf } from '@/lib/solvers/set-cover/part';
import type { CoverProblem } from '@/lib/solvers/set-cover/problem';
import type { Layout } from './layout';
import { readCoverProblem } from './read';

const columnsOf = (problem: CoverProblem) =>
  Array.from(problem.costs, (cost, column) => ({ cost, rows: [...rowsOf(problem, column).toSorted()] }));

function read(content: string | Buffer, chunkSize = 1e6, layout?: Layout) {
  const bytes = Buffer.from(content);
  const chunks = range(Math.ceil(bytes.length / chunkSize)).map((at) =>
    bytes.subarray(at * chunkSize, (at + 1) * chunkSize),
  );
  return readCoverProblem(chunks, layout);
}

function written(problem: CoverProblem, layout: Layout) {
  const columns = columnsOf(problem);
  const counted = (indices: number[]) => [indices.length, ...indices.map((index) => index + 1)].join(' ');
  const lines =
    layout === 'columns'
      ? columns.map(({ cost, rows }) => `${cost} ${counted(rows)}`)
      : [
          problem.costs.join(' '),
          ...range(problem.rowCount).map((row) =>
            counted(range(columns.length).filter((at) => columns[at].rows.includes(row))),
          ),
        ];
  return `${problem.rowCount} ${columns.length}\n${lines.join('\n')}\n`;
}

const BY_ROWS = '5 4\n2 3 1.5 7\n2 1 2\n1 3\n3 1 3 4\n2 2 4\n1 4\n';
const BY_COLUMNS = '5 4\n2 2 1 3\n3 2 1 4\n1.5 2 2 3\n7 3 3 4 5\n';
const CSV = 'Set,Cost,Members\nA,2,a;c\nB,3,a;d\nC,1.5,b;c\nD,7,c;d;e\n';
const COLUMNS = [
  { cost: 2, rows: [0, 2] },
  { cost: 3, rows: [0, 3] },
  { cost: 1.5, rows: [1, 2] },
  { cost: 7, rows: [2, 3, 4] },
];

describe('OR-Library', () => {
  test.each([
    ['by rows', BY_ROWS],
    ['by columns', BY_COLUMNS],
    ['on one line', BY_ROWS.replaceAll('\n', ' ')],
    ['with tabs and CRLF', BY_COLUMNS.replaceAll(' ', '\t').replaceAll('\n', '\r\n')],
    ['with no-break spaces and a mark', `\ufeff${BY_ROWS.replaceAll(' ', '\u00a0')}`],
    ['in UTF-16', Buffer.from(`\ufeff${BY_ROWS}`, 'utf16le')],
    ['gzipped', gzipSync(BY_COLUMNS)],
    ['with a repeated index', BY_ROWS.replace('1 3\n', '2 3 3\n')],
  ])('reads a file %s, a byte at a time', async (_, content) => {
    expect(columnsOf((await read(content, 1)).problem)).toEqual(COLUMNS);
  });

  test('either layout of any problem reads back, however it is chunked', async () => {
    const sizes = fc.record({
      rows: fc.integer({ min: 1, max: 40 }),
      columns: fc.integer({ min: 1, max: 120 }),
      density: fc.constantFrom(0.05, 0.5),
      maxCost: fc.constantFrom(1, 3, 100),
      seed: fc.nat(),
    });
    await fc.assert(
      fc.asyncProperty(
        sizes,
        fc.constantFrom<Layout>('rows', 'columns'),
        fc.integer({ min: 7, max: 999 }),
        async (size, layout, chunk) => {
          const problem = generateCover(size);
          expect(columnsOf((await read(written(problem, layout), chunk)).problem)).toEqual(columnsOf(problem));
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });

  test.each([
    ['', 'The file is empty.'],
    ['5\n', 'ends after the number of rows'],
    ['5 x\n', 'Line 1: the number of columns must be'],
    ['5 99999999999\n', 'from 1 to 5,000,000'],
    ['5 4\n2 3', 'Line 2: the file is cut off after 2 of its 4 costs.'],
    [BY_ROWS.slice(0, -6), 'Line 6: the file is cut off after 3 of its 5 rows.'],
    [BY_COLUMNS.slice(0, -3), 'Line 5: the file is cut off after 3 of its 4 columns.'],
    [BY_ROWS.replace('1.5', '-1'), 'Line 2, number 3: the cost of column 3 must be'],
    [BY_ROWS.replace('2 2 4', '2 2 9'), 'Line 6, number 3: row 4 lists “9”, but the columns run from 1 to 4.'],
    [BY_COLUMNS.replace('4 5', '4 O'), 'Line 5, number 5: column 4 lists “O”, but the rows run from 1 to 5.'],
    [BY_ROWS.replace('3 1 3 4', '3 1 3'), 'Line 6: the list for row 3 ends in mid-line'],
    [`${BY_ROWS}8\n`, 'Line 8, number 1: “8” comes after the last of the 5 rows'],
    [gzipSync(BY_ROWS).subarray(0, 30), 'The gzip file is damaged or cut off.'],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test('a file that is two problems needs its layout named', async () => {
    await expect(read('2 2 5 1 1 2 1 1')).rejects.toThrow('two different problems');
    expect([...(await read('2 2 5 1 1 2 1 1', 9, 'columns')).problem.costs]).toEqual([5, 2]);
  });

  test('a broken file is not read to its end', async () => {
    let closed = false;
    function* endless() {
      try {
        for (;;) yield Buffer.from('1 1 1 1 1\n'.repeat(100));
      } finally {
        closed = true;
      }
    }
    await expect(readCoverProblem(endless())).rejects.toThrow('comes after');
    expect(closed).toBe(true);
  });
});

describe('CSV', () => {
  const setsOf = (problem: CoverProblem) =>
    columnsOf(problem).map(({ cost, rows }, at) => [
      problem.columnNames?.[at],
      cost,
      rows
        .map((row) => problem.rowNames?.[row])
        .sort()
        .join(''),
    ]);

  test.each([
    ['semicolons between members', CSV],
    ['spaces between members', CSV.replaceAll(';', ' ')],
    ['a line break between members', CSV.replace('c;d;e', '"c\nd\ne"')],
    ['a cell for each member', CSV.replaceAll(';', ',')],
    [
      'a title, and decimal commas',
      '2027 plan\n\nName;Price (EUR);Covers\nA;2;a, c\nB;3;a, d\nC;1,5;b, c\nD;7;c, d, e\n',
    ],
    ['a line for each member', 'member\tset\tcost\na\tA\t2\nc\tA\t\na;d\tB\t3\nb\tC\t1.5\nc\tC\t1.50\nc;d;e\tD\t7\n'],
    ['gzip and UTF-16', gzipSync(Buffer.from(`\ufeff${CSV}`, 'utf16le'))],
  ])('reads a file with %s', async (_, content) => {
    expect(setsOf((await read(content, 5)).problem)).toEqual([
      ['A', 2, 'ac'],
      ['B', 3, 'ad'],
      ['C', 1.5, 'bc'],
      ['D', 7, 'cde'],
    ]);
  });

  test('names keep their spaces, and * adds members that no set has', async () => {
    const { problem, notices } = await read('Set,Members,Note\nNorth,Ha Noi; Hai Phong,x\n*,Da Nang\nTotal\n');
    expect(problem).toMatchObject({ rowNames: ['Ha Noi', 'Hai Phong', 'Da Nang'], columnNames: ['North', 'Total'] });
    expect(notices.map(({ code }) => code)).toEqual(['coverNoCosts', 'ignoredColumns', 'coverEmptySets']);
  });

  test.each([
    ['a,b,c\n1,2,3\n', 'nor a CSV file with the columns'],
    ['Set,Cost,Members\n', 'no rows below the header'],
    [CSV.replace('B,3', 'B,three'), 'Row 3, Cost: “three” is not a number.'],
    [CSV.replace('B,3', 'B,-3'), 'Row 3, Cost: must be at least 0'],
    [CSV.replace('B,3', 'B,'), 'Row 3, Cost: a value is needed.'],
    [CSV.replace('B,3', ',3'), 'Row 3, Set: a value is needed.'],
    [CSV.replace('B,3', 'A,3'), 'Row 3: the set “A” has another cost in row 2.'],
    [CSV.replace('a;d', '"a;d'), 'Row 3: a quotation mark'],
    ['Set;Cost;Members\nA;1,250;a\n', 'could be 1.25 or 1250'],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

test('a damaged file is refused as bad input, or read as a sound problem', async () => {
  const edit = fc.tuple(
    fc.nat(70),
    fc.nat(3),
    fc.constantFrom('', '0', '9', '-', '.', ',', '"', '\n', ' ', 'e9', '\0', 'é'),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(BY_ROWS, BY_COLUMNS, CSV),
      fc.array(edit, { maxLength: 3 }),
      async (sound, edits) => {
        const text = edits.reduce(
          (all, [at, length, insert]) => all.slice(0, at) + insert + all.slice(at + length),
          sound,
        );
        const outcome = await read(text).catch((error: Error) => error);
        if (outcome instanceof Error) {
          expect(outcome).toBeInstanceOf(InputError);
          expect(outcome.message).not.toMatch(/faults\.|undefined|NaN/);
          return;
        }
        for (const { cost, rows } of columnsOf(outcome.problem)) {
          expect(cost).toBeGreaterThanOrEqual(0);
          expect(new Set(rows.filter((row) => row >= 0 && row < outcome.problem.rowCount)).size).toBe(rows.length);
        }
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});
