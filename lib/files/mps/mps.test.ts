import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '@/lib/faults';
import { range } from '@/lib/numbers';
import { PROPERTY } from '@/lib/solvers/lp/fixtures';
import { Random } from '@/lib/solvers/search/random';
import { readMps } from './read';

const FREE = `* every kind of row and bound
NAME all kinds
OBJSENSE
  MAXIMIZE
ROWS
 L less
 N gain
 G more
 E wider
 E lower
 N spare
COLUMNS
 a more 2 less 1
 a gain 1.5D1 spare 9
 m 'MARKER' 'INTORG'
 b wider -.5
 m 'MARKER' 'INTEND'
 c lower 4e-1 gain -2
 d less 0
 e less 1
 f less 1
 g less 1
 труба less 1
RHS
 r gain 7 less 10
 r more 2 wider 3
 r lower 4
 other less 99
RANGES
 s less -4 more 5
 s wider 2 lower -1
BOUNDS
 UP t a 4
 LI t b -3
 FX t c 1.5
 FR t d
 MI t e
 UP t f -2
 BV t g
 UP t труба 1e30
ENDATA
`;

const FIXED = `NAME          SPACES
ROWS
 N  COST
 G  ROW 1
COLUMNS
    COL 1     COST                1.   ROW 1               2.
    2 3       ROW 1               3.                                    00000060
RHS
              ROW 1               6.
BOUNDS
 UP           COL 1               5.
 MI BND 1     2 3
ENDATA
`;

const read = (text: string | Buffer) => readMps([Buffer.from(text)]);
const plain = (value: unknown) =>
  JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? Array.from(part as Float64Array, String) : part));

test('the free format, with every kind of row, range and bound', async () => {
  const { name, problem, notices } = await read(FREE);
  expect({ name, sense: problem.sense, offset: problem.offset }).toEqual({
    name: 'all kinds',
    sense: 'max',
    offset: -7,
  });
  expect(problem.rowNames).toEqual(['less', 'more', 'wider', 'lower']);
  expect(problem.columnNames).toEqual([...'abcdefg', 'труба']);
  expect([...problem.cost]).toEqual([15, 0, -2, 0, 0, 0, 0, 0]);
  expect([[...problem.rowLower], [...problem.rowUpper]]).toEqual([
    [6, 2, 3, 3],
    [10, 7, 5, 4],
  ]);
  expect([...problem.columnLower]).toEqual([0, -3, 1.5, -Infinity, -Infinity, -Infinity, 0, 0]);
  expect([...problem.columnUpper]).toEqual([4, Infinity, 1.5, Infinity, Infinity, -2, 1, Infinity]);
  expect([...problem.matrix.starts]).toEqual([0, 2, 3, 4, 4, 5, 6, 7, 8]);
  expect([...problem.matrix.indices]).toEqual([0, 1, 2, 3, 0, 0, 0, 0]);
  expect([...problem.matrix.values]).toEqual([1, 2, -0.5, 0.4, 1, 1, 1, 1]);
  expect(notices).toMatchObject([
    { code: 'mpsOtherSet', values: { given: 'other' } },
    { code: 'mpsIntegersRelaxed', values: { count: 2 } },
    { code: 'mpsNegativeUpper', values: { given: 'f' } },
  ]);
});

test('the fixed format, with spaces in names, blank fields and a card number', async () => {
  const { problem } = await read(FIXED);
  expect(problem).toMatchObject({ rowNames: ['ROW 1'], columnNames: ['COL 1', '2 3'] });
  const { matrix, rowLower, columnLower, columnUpper } = problem;
  expect([matrix.values, rowLower, columnLower, columnUpper].map((list) => [...list])).toEqual([
    [2, 3],
    [6],
    [0, -Infinity],
    [5, Infinity],
  ]);
});

test.each<[string, (text: string) => string | Buffer]>([
  ['gzip', (text) => gzipSync(text)],
  ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
  ['old Mac line ends', (text) => text.replaceAll('\n', '\r')],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['tabs', (text) => text.replaceAll(' ', '\t')],
  ['no indentation', (text) => text.replace(/^ +/gm, '')],
  ['no last line end', (text) => text.trimEnd()],
  ['the sense on its heading', (text) => text.replace('OBJSENSE\n ', 'OBJSENSE')],
  ['no names of sets', (text) => text.replace(/ (s|t) /g, ' ')],
  ['comments after a dollar', (text) => text.replace('b wider -.5', '$& $ a note')],
])('%s changes nothing, whole or a few bytes at a time', async (_, change) => {
  const text = `${'* padding beyond the first bytes\n'.repeat(80)}${FREE}`;
  const bytes = Buffer.from(change(text));
  const expected = plain(await read(text));
  expect(plain(await read(bytes))).toBe(expected);
  expect(plain(await readMps(range(Math.ceil(bytes.length / 3)).map((at) => bytes.subarray(3 * at, 3 * at + 3))))).toBe(
    expected,
  );
});

test('names in an old encoding stay apart', async () => {
  const { problem } = await read(Buffer.from('ROWS\n N z\n L \xe0\n L \xa0\nCOLUMNS\n x \xa0 1\nENDATA', 'latin1'));
  expect([problem.matrix.rows, ...problem.matrix.indices]).toEqual([2, 1]);
});

describe('a broken file', () => {
  test.each([
    [' G more', ' X more', 'Line 8: a row’s kind must be N, L, G or E, not “X”.'],
    [' E lower', ' E wider', 'Line 10: the row “wider” is declared a second time.'],
    ['a more 2', 'a mire 2', 'Line 13: “mire” is not declared in ROWS.'],
    ['a more 2', 'a more 2,5', 'Line 13: “2,5” is not a number.'],
    ['a more 2', 'a more 0x10', 'Line 13: “0x10” is not a number.'],
    ['a more 2', 'a more 1e999', 'Line 13: “1e999” counts as infinite'],
    ['a more 2', 'a more', 'Line 13: a line of COLUMNS needs'],
    ['spare 9', 'less 9', 'Line 14: a second value is given for “less”.'],
    [' e less', ' a less', 'Line 20: the column “a” appears again'],
    ['RANGES', 'RANGE', 'Line 29: “RANGE” is not a section'],
    ['RANGES', 'QUADOBJ', 'Line 29: “QUADOBJ” is not part of a linear program.'],
    ['RANGES', 'ROWS', 'Line 29: the section ROWS appears a second time.'],
    ['UP t a 4', 'UP t h 4', 'Line 33: “h” is not declared in COLUMNS.'],
    ['UP t a 4', 'UP t a', 'Line 33: a line of BOUNDS needs'],
    ['MAXIMIZE', 'MOST', 'Line 4: the objective’s sense must be'],
    ['ENDATA\n', '', 'Line 40: the file ends without ENDATA'],
    ['* every', 'order,width', 'Line 1: “order,width kind of row and bound” is outside any section'],
  ])('with “%s” as “%s” gets its line and cause', async (good, bad, message) => {
    await expect(read(FREE.replace(good, bad))).rejects.toThrow(message);
  });

  test('that is empty, binary, cut off, endless or too large is refused', async () => {
    await expect(read('')).rejects.toThrow('empty');
    await expect(read(Buffer.alloc(100))).rejects.toThrow('not a text file');
    await expect(read(gzipSync(FREE).subarray(0, -6))).rejects.toThrow('damaged or cut off');
    await expect(read('x'.repeat(1e6))).rejects.toThrow('Line 1: the line is longer');
    await expect(readMps([gzipSync('*\n'.repeat(2 ** 20))], 2 ** 20)).rejects.toThrow('larger than 1 MB');
  });

  test('is not read further, and its source is closed', async () => {
    const source = { chunks: 0, isClosed: false };
    async function* endless() {
      try {
        for (; ; source.chunks++) yield Buffer.from('nonsense\n'.repeat(1000));
      } finally {
        source.isClosed = true;
      }
    }
    await expect(readMps(endless())).rejects.toThrow('Line 1');
    expect(source).toEqual({ chunks: 0, isClosed: true });
  });
});

test('a file damaged at random is refused with a cause, or read as a sound problem', async () => {
  const random = new Random(PROPERTY.seed);
  const words = [
    ...FREE.split(/\s+/),
    '',
    ' ',
    '\n',
    '-inf',
    'inf',
    '1e400',
    'NaN',
    '$',
    '*',
    '{',
    '\xff',
    '__proto__',
    'OBJNAME',
  ];
  const outcomes = new Set<string>();
  for (let run = 0; run < 20 * PROPERTY.numRuns; run++) {
    const parts = random.pick([FREE, FIXED]).split(/(\s+)/);
    for (let edits = random.below(3); edits >= 0; edits--)
      parts.splice(random.below(parts.length), random.below(3), random.pick(words));
    const outcome = await read(parts.join('')).catch((error: Error) => error);
    if (outcome instanceof Error) {
      expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.message).toMatch(/^(Line \d+: |The file )/);
      outcomes.add((outcome as InputError).faults[0].code);
      continue;
    }
    const { cost, offset, matrix, rowLower, rowUpper, columnLower, columnUpper } = outcome.problem;
    expect([offset, ...cost, ...matrix.values].every(Number.isFinite)).toBe(true);
    expect([...rowLower, ...columnLower].every((bound) => bound < Infinity)).toBe(true);
    expect([...rowUpper, ...columnUpper].every((bound) => bound > -Infinity)).toBe(true);
    expect(matrix.indices.every((row) => row >= 0 && row < rowLower.length)).toBe(true);
    expect(matrix.starts).toHaveLength(cost.length + 1);
    outcomes.add('read');
  }
  expect(outcomes).toContain('read');
  expect(outcomes.size).toBeGreaterThan(12);
});
