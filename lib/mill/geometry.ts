import { roundTo } from '@/lib/numbers';
import { type Millimetres, stripKgPerMetre } from './units';

export const SHAPES = ['round', 'square', 'rectangular', 'other'] as const;
export type Shape = (typeof SHAPES)[number];

export interface Section {
  shape: Shape | null;
  size: string | null;
  thickness: Millimetres;
}

/** Fits one mill builder's allowances for 21.3, 48.3 and 114.3 mm pipe to about half a millimetre. */
const ALLOWANCE_PER_THICKNESS = 1.8;

export const DIAMETER_SIGN = /^(ø|⌀|∅|φ|ϕ|ф|phi|od|dia\.?|d)\s*(?=\d)/i;

/** The numbers in a size such as `Ø48,3`, `40×20` or `40x20x1.5`; undefined for anything else. */
export function dimensionsOf(size: string): number[] | undefined {
  const parts = size
    .toLowerCase()
    .replace(DIAMETER_SIGN, '')
    .replace(/^[□▭]\s*|\s*(mm|мм)/g, '')
    .split(/\s*[x×х✕*]\s*/);
  return parts.every((part) => /^\d+([.,]\d+)?$/.test(part))
    ? parts.map((part) => Number(part.replace(',', '.')))
    : undefined;
}

/** The outer sides, a diameter counting twice. A size may end in the wall thickness, which must then agree. */
function sidesOf({ shape, size, thickness }: Section): [number, number] | undefined {
  const numbers = size === null ? undefined : dimensionsOf(size);
  if (!numbers || shape === null || shape === 'other') return undefined;
  const sides = numbers.length > 1 && numbers.at(-1) === thickness ? numbers.slice(0, -1) : numbers;
  const [first, second = first] = sides;
  const fits = {
    round: sides.length === 1,
    square: sides.length <= 2 && first === second,
    rectangular: sides.length === 2,
  };
  return fits[shape] && Math.min(first, second) > 2 * thickness ? [first, second] : undefined;
}

/** One spelling for each size: `48.3`, `40x40`, `40x20`. A size that the shape does not explain stays as it is. */
export function plainSize(section: Section): string | null {
  const sides = sidesOf(section);
  if (!sides) return section.size;
  return section.shape === 'round' ? String(sides[0]) : sides.join('x');
}

/**
 * Round: π(D − t). Square or rectangular, with corners of radius 2t: 2(B + H) − 6.58t.
 * Undefined where the shape or the size does not tell.
 */
export function midWallPerimeter(section: Section): Millimetres | undefined {
  const sides = sidesOf(section);
  if (!sides) return undefined;
  return section.shape === 'round'
    ? Math.PI * (sides[0] - section.thickness)
    : 2 * (sides[0] + sides[1]) - 6.58 * section.thickness;
}

export function pipeKgPerMetre(section: Section): number | undefined {
  const perimeter = midWallPerimeter(section);
  return perimeter && stripKgPerMetre(perimeter, section.thickness);
}

/** A starting point only: real widths depend on the mill's rolls. */
export function suggestedStripWidth(section: Section): Millimetres | undefined {
  const perimeter = midWallPerimeter(section);
  return perimeter && roundTo(perimeter + ALLOWANCE_PER_THICKNESS * section.thickness, 1);
}
