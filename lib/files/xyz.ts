import { type Fault, refuse, shorten } from '@/lib/faults';
import { squaredDistance } from '@/lib/solvers/clusters/geometry';
import type { Point, Potential } from '@/lib/solvers/clusters/problem';
import { MOST_COORDINATE, MOST_START_ATOMS, MOST_STARTS, SAME_PLACE } from '@/lib/solvers/clusters/schema';
import { decodeText, unpack } from './text';

export const MOST_XYZ_BYTES = 20 * 2 ** 20;
/** Fortran writes its exponents with a D. Spaces part the numbers, so a comma can only be a decimal one. */
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/i;

/** Every structure in the file. Each is a count, a line of comment, and a line for each atom. */
export function readXyz(bytes: Uint8Array): { structures: Point[][]; notices: Fault[] } {
  const lines = decodeText(unpack(bytes, MOST_XYZ_BYTES))
    .replace(/[\u200b\ufeff]/g, '')
    .replaceAll('\x1a', '')
    .replaceAll('−', '-')
    .split(/\r\n|\r|\n/)
    .map((line) => line.trim());
  const structures: Point[][] = [];
  const elements = new Set<string>();
  let next = 0;
  const skipBlanks = (): boolean => {
    while (lines[next] === '') next++;
    return next < lines.length;
  };
  let promise: { start: number; count: number } | undefined;
  while (skipBlanks()) {
    const opening = lines[next++];
    if (promise && wordsOf(opening).length >= 3) refuse('xyzExtraAtom', { row: next, values: promise });
    promise = { start: next, count: countOf(opening, next) };
    if (structures.length === MOST_STARTS)
      refuse('xyzTooManyStructures', { row: next, values: { limit: MOST_STARTS } });
    next++;
    const atoms: Point[] = [];
    const rows: number[] = [];
    while (atoms.length < promise.count) {
      if (!skipBlanks() || /^\d+$/.test(lines[next]))
        refuse('xyzCutOff', { row: rows.at(-1) ?? promise.start, values: { ...promise, found: atoms.length } });
      const { element, point } = atomOf(lines[next++], next);
      const twin = atoms.findIndex((atom) => squaredDistance(atom, point) < SAME_PLACE ** 2);
      if (twin >= 0) refuse('xyzSamePlace', { row: next, values: { other: rows[twin] } });
      elements.add(element);
      atoms.push(point);
      rows.push(next);
    }
    structures.push(atoms);
  }
  if (structures.length === 0) refuse('emptyFile');
  const mixed: Fault = { code: 'xyzMixedElements', values: { names: shorten([...elements].join(', ')) } };
  return { structures, notices: elements.size > 1 ? [mixed] : [] };
}

function wordsOf(line: string): string[] {
  return line.split(/\s+/);
}

function countOf(line: string, row: number): number {
  const given = shorten(line);
  if (!/^\+?\d+$/.test(line) || Number(line) < 1) refuse('xyzNoCount', { row, values: { given } });
  if (Number(line) > MOST_START_ATOMS) refuse('xyzTooManyAtoms', { row, values: { given, limit: MOST_START_ATOMS } });
  return Number(line);
}

/** Columns after the coordinates, such as forces, are passed over. */
function atomOf(line: string, row: number): { element: string; point: Point } {
  const words = wordsOf(line);
  if (words.length < 4) refuse('xyzNotAtom', { row, values: { given: shorten(line) } });
  const [x, y, z] = words.slice(1, 4).map((word) => {
    const given = shorten(word);
    if (!NUMBER.test(word)) refuse('notNumber', { row, values: { given } });
    const value = Number(word.replace(',', '.').replace(/d/i, 'e'));
    return Math.abs(value) <= MOST_COORDINATE
      ? value
      : refuse('xyzTooFar', { row, values: { given, limit: MOST_COORDINATE } });
  });
  // A label such as Ar12 numbers the atom.
  return { element: words[0].replace(/(?<=\D)\d+$/, ''), point: [x, y, z] };
}

/** Extended XYZ, which plain readers also take. The element is nominal, and the units are reduced. */
export function writeXyz(
  potential: Potential,
  minima: { energy: number; coordinates: Point[]; atomEnergies: number[] }[],
): string {
  const law = potential.potential === 'morse' ? `potential=morse rho=${potential.rho}` : 'potential=lj';
  return minima
    .flatMap(({ energy, coordinates, atomEnergies }) => [
      coordinates.length,
      `Properties=species:S:1:pos:R:3:energies:R:1 ${law} energy=${energy.toFixed(6)}`,
      ...coordinates.map((point, atom) => {
        const numbers = [...point, atomEnergies[atom]].map((value) => value.toFixed(10).padStart(15));
        return `Ar ${numbers.join(' ')}`;
      }),
    ])
    .map((line) => `${line}\n`)
    .join('');
}
