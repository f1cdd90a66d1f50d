import type { Coil } from '../coil';
import type { Rules, ThicknessBand } from '../rules';

// The checks work everything out again from the orders, the coils and the rules. They share no
// arithmetic with lib/mill/planning on purpose, so that one mistake cannot hide in both.

const STEEL_KG_PER_M3 = 7850;
/** A plan holds lengths to the millimetre. */
export const METRES_SLACK = 0.002;

export function kgOf(width: number, thickness: number, metres: number): number {
  return (width / 1000) * (thickness / 1000) * metres * STEEL_KG_PER_M3;
}

/** After the end crop. */
export function coilMetres({ weightKg, width, thickness }: Coil, { endCrop }: Rules): number {
  return weightKg / kgOf(width, thickness, 1) - endCrop;
}

export function bandOf({ bands }: Rules, thickness: number): ThicknessBand {
  return bands.filter(({ upTo }) => upTo === null || thickness <= upTo)[0];
}

export function hundredthsAcross(widths: number[]): number {
  return widths.reduce((total, width) => total + Math.round(width * 100), 0);
}

export class Tally<Key> extends Map<Key, number> {
  /** Returns the new total. */
  add(key: Key, amount: number): number {
    this.set(key, this.of(key) + amount);
    return this.of(key);
  }

  of(key: Key): number {
    return this.get(key) ?? 0;
  }
}
