import { refuse, shorten } from '@/lib/faults';

import type { DecimalMark } from './choices';

/** Splits "1 250,5 mm" into its number and its unit. */
export function splitUnit(cell: string): { digits: string; unit: string } | undefined {
  const match = /^([+-]?[\d.,](?:[\d.,'’ ]*\d)?\.?(?:e[+-]?\d+)?) ?(\D*)$/i.exec(cell.replace('−', '-'));
  return match ? { digits: match[1], unit: match[2].toLowerCase() } : undefined;
}

/** The value if `mark` is the decimal mark, with any other separators in their proper places; NaN if it cannot be. */
function valueWith(digits: string, mark: DecimalMark): number {
  const [mantissa, exponent = '0'] = digits.toLowerCase().split('e');
  const [whole, fraction = '', extra] = mantissa.split(mark);
  const wholeIsSound = /^[+-]?(\d*|[1-9]\d{0,2}([.,'’ ])\d{3}(\2\d{3})*)$/.test(whole);
  if (extra !== undefined || !wholeIsSound || !/^\d*$/.test(fraction) || !/\d/.test(mantissa)) return NaN;
  return Number(`${whole.replace(/[.,'’ ]/g, '')}.${fraction}0e${exponent}`);
}

/** The decimal mark that the cells prove, if they prove just one. `1,250` proves nothing; `1,25` and `1,250.5` do. */
export function decimalMarkOf(cells: Iterable<string>): DecimalMark | undefined {
  const proven = new Set<DecimalMark>();
  for (const cell of cells) {
    const digits = /[.,]/.test(cell) ? splitUnit(cell)?.digits : undefined;
    if (digits === undefined) continue;
    const [point, comma] = [valueWith(digits, '.'), valueWith(digits, ',')];
    if (Number.isNaN(point) !== Number.isNaN(comma)) proven.add(Number.isNaN(point) ? ',' : '.');
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

/** `1 1/2` and `3/8`, as inches are written. */
export function splitFraction(cell: string): { value: number; unit: string } | undefined {
  const plain = cell.replace(/(\d?)([¼-¾⅐-⅞])/, (_, whole, glyph) => `${whole} ${glyph.normalize('NFKC')}`.trim());
  const match = /^(?:(\d+)[ -])?(\d{1,2})[/⁄](2|4|8|16|32|64) ?(\D*)$/.exec(plain);
  return match ? { value: Number(match[1] ?? 0) + Number(match[2]) / Number(match[3]), unit: match[4] } : undefined;
}

export function parseNumber(digits: string, mark: DecimalMark | undefined): number {
  const readings = { '.': valueWith(digits, '.'), ',': valueWith(digits, ',') };
  const sound = [...new Set(Object.values(readings))].filter((value) => Number.isFinite(value));
  if (sound.length === 0) refuse('notNumber', { values: { given: shorten(digits) } });
  if (sound.length === 1) return sound[0];
  const values = { given: digits, small: String(Math.min(...sound)), large: String(Math.max(...sound)) };
  return mark ? readings[mark] : refuse('ambiguousNumber', { values });
}
