import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '@/lib/faults';
import type { Point } from '@/lib/solvers/clusters/problem';
import { readXyz, writeXyz } from './xyz';

const read = (content: string | Buffer) => readXyz(Buffer.from(content));
const XYZ = '3\na triangle\nAr 0 0 0\nAr 1.1 0 0\nAr 0.5 -0.95 0\n';
const ATOMS: Point[] = [
  [0, 0, 0],
  [1.1, 0, 0],
  [0.5, -0.95, 0],
];

test.each([
  ['plain', XYZ],
  ['with an empty comment and CRLF', XYZ.replace('a triangle', '').replaceAll('\n', '\r\n')],
  [
    'with Fortran exponents, decimal commas and more columns',
    XYZ.replace('1.1 0 0', '0.11D+01 0 0 7 7').replace('0.5', '0,5'),
  ],
  ['gzipped in UTF-16', gzipSync(Buffer.from(`\ufeff${XYZ}`, 'utf16le'))],
])('reads a file %s', (_, content) => {
  expect(read(content)).toEqual({ structures: [ATOMS], notices: [] });
});

test('what is written reads back, a structure for each minimum', () => {
  const minimum = { energy: -3, coordinates: ATOMS, atomEnergies: [-1, -1, -1] };
  const text = writeXyz({ potential: 'morse', rho: 6 }, [minimum, minimum]);
  expect(text.split('\n')[1]).toContain('potential=morse rho=6 energy=-3.000000');
  expect(read(text).structures).toEqual([ATOMS, ATOMS]);
});

test('mixed elements are noticed', () => {
  expect(read(XYZ.replace('Ar', 'Xe')).notices).toEqual([{ code: 'xyzMixedElements', values: { names: 'Xe, Ar' } }]);
});

test.each([
  ['\n', 'The file is empty.'],
  [XYZ.slice(2), 'Row 1: a structure must begin with its number of atoms'],
  [XYZ.replace('3', '4'), 'Row 5: the structure has 3 atoms, but row 1 promises 4.'],
  [XYZ.replace('3', '2'), 'Row 5: there are more atoms than the 2 that row 1 promises.'],
  [XYZ.replace('3', '99999'), 'at most 2,000 atoms'],
  [XYZ.replace('1.1 0 0', '1.1 0'), 'Row 4: an atom needs an element and three coordinates'],
  [XYZ.replace('1.1', 'NaN'), 'Row 4: “NaN” is not a number.'],
  [XYZ.replace('1.1', '1e999'), 'Row 4: a coordinate must be within'],
  [XYZ.replace('1.1', '0'), 'Row 4: this atom is in the same place as the one in row 3.'],
])('refuses %j', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a damaged file is refused as bad input, or read as finite coordinates', () => {
  const edit = fc.tuple(fc.nat(XYZ.length), fc.nat(4), fc.constantFrom('', '1', '-', '.', ',', 'e', '\n', ' ', '\0'));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = edits.reduce((all, [at, length, insert]) => all.slice(0, at) + insert + all.slice(at + length), XYZ);
      let numbers: number[];
      try {
        numbers = read(text).structures.flat(2);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(numbers.every(Number.isFinite)).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
