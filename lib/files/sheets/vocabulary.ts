import type { Units } from './table';

export const MILLIMETRES: Units = { '': 1, mm: 1, cm: 10, m: 1000, in: 25.4, inch: 25.4, inches: 25.4, '"': 25.4 };
export const METRES: Units = { '': 1, m: 1, mm: 0.001, cm: 0.01, ft: 0.3048 };
export const KILOGRAMS: Units = {
  '': 1,
  kg: 1,
  kgs: 1,
  t: 1000,
  mt: 1000,
  tonne: 1000,
  tonnes: 1000,
  lb: 0.45359237,
  lbs: 0.45359237,
};
export const BARE: Units = { '': 1, pcs: 1 };

export const GRADE = { names: ['grade', 'steel grade', 'steel', 'material'], required: true };
export const THICKNESS = { names: ['thickness', 'wall thickness', 'wall', 'thk'], required: true, numeric: true };

/** The meaning that lists the word. An unknown word comes back as it is, for the schema to name in its fault. */
export function meaningOf(word: string | undefined, meanings: Record<string, string[]>): string | undefined {
  const plain = word?.toLowerCase().replace(/\.$/, '');
  return Object.keys(meanings).find((meaning) => meaning === plain || meanings[meaning].includes(plain ?? '')) ?? word;
}
