import { range, sum } from '@/lib/numbers';
import { SCRAP_PARTS, STEEL_PARTS, type Steel, type SteelPart } from './plan';
import type { Kilograms } from './units';

function steelFrom(kgOf: (part: SteelPart, index: number) => Kilograms): Steel {
  const parts = Object.fromEntries(STEEL_PARTS.map((part, index) => [part, kgOf(part, index)])) as Record<
    SteelPart,
    Kilograms
  >;
  return {
    consumedKg: sum(STEEL_PARTS, (part) => parts[part]),
    ...parts,
    scrapKg: sum(SCRAP_PARTS, (part) => parts[part]),
  };
}

/**
 * Rounds one coil's parts to whole kilograms that still add up to its weight. `carried` holds what
 * rounding has so far left out of each part, so that a thousand like coils do not all err the same way.
 */
export function roundSteel(exact: Record<SteelPart, Kilograms>, weightKg: Kilograms, carried: number[]): Steel {
  const whole = STEEL_PARTS.map((part) => Math.floor(exact[part] + 1e-6));
  const owed = STEEL_PARTS.map((part, index) => exact[part] - whole[index] + carried[index]);
  const hasFraction = (index: number): number => Number(exact[STEEL_PARTS[index]] - whole[index] > 1e-6);
  const mostOwed = range(whole.length).sort((a, b) => hasFraction(b) - hasFraction(a) || owed[b] - owed[a]);
  for (const index of mostOwed.slice(0, weightKg - sum(whole, (kg) => kg))) {
    whole[index]++;
    owed[index]--;
  }
  carried.splice(0, owed.length, ...owed);
  return steelFrom((_, index) => whole[index]);
}

export function totalSteel(all: { steel: Steel }[]): Steel {
  return steelFrom((part) => sum(all, ({ steel }) => steel[part]));
}

/** Only ordered steel is yield. Counting surplus or remnants would let a plan hide its waste as stock. */
export function yieldOf({ orderedKg, consumedKg }: Steel): number {
  return consumedKg > 0 ? orderedKg / consumedKg : 0;
}

/** Whole kilograms in proportion to the weights, adding up to the total. The largest remainders round up. */
export function apportion(total: Kilograms, weights: number[]): Kilograms[] {
  const all = sum(weights, (weight) => weight);
  const exact = weights.map((weight) => (all > 0 ? (total * weight) / all : total / weights.length));
  const whole = exact.map(Math.floor);
  const byRemainder = range(whole.length).sort((a, b) => exact[b] - whole[b] - (exact[a] - whole[a]));
  for (const at of byRemainder.slice(0, total - sum(whole, (kg) => kg))) whole[at]++;
  return whole;
}
