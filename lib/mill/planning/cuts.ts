import { refuse } from '@/lib/faults';
import { groupBy, sum } from '@/lib/numbers';
import type { CoilCut } from '../plan';
import { type Metres, type Millimetres, toHundredths, toMillimetre } from '../units';
import type { Group, Supply } from './group';

/** One coil, and the strips across it, widest first. */
export interface Cut {
  supply: Supply;
  strips: Millimetres[];
  /** What each strip yields: less than the supply's when the rest is rewound. */
  metres: Metres;
}

/** More than a large mill slits in years: a quantity is in the wrong unit. */
export const MOST_COILS = 20_000;

export function limitCoils({ grade, thickness }: Group, count: number): void {
  if (count > MOST_COILS) refuse('planTooLarge', { values: { grade, thickness, limit: MOST_COILS } });
}

/** Those of the cuts that are on the group's coils. */
export function cutsIn({ supplies }: Group, cuts: CoilCut[]): Cut[] {
  const byId = new Map(supplies.map((supply) => [supply.coil.id, supply]));
  return cuts.flatMap(({ coil, strips, stopAt }) => {
    const supply = byId.get(coil);
    return supply ? { supply, strips: strips.toSorted((a, b) => b - a), metres: stopAt ?? supply.metres } : [];
  });
}

export function madeByWidth(cuts: Pick<Cut, 'strips' | 'metres'>[]): Map<Millimetres, Metres> {
  const made = new Map<Millimetres, Metres>();
  for (const { strips, metres } of cuts)
    for (const width of strips) made.set(width, toMillimetre((made.get(width) ?? 0) + metres));
  return made;
}

export function timesUsed(cuts: Cut[]): Map<Supply, number> {
  return new Map([...groupBy(cuts, (cut) => cut.supply)].map(([supply, like]) => [supply, like.length]));
}

export function setupsIn(cuts: Pick<Cut, 'strips'>[]): number {
  return new Set(cuts.map((cut) => String(cut.strips))).size;
}

/** Between the strips and the far edge trim; negative when they overhang. */
export function spareWidth({ supply, strips }: Pick<Cut, 'supply' | 'strips'>): Millimetres {
  return (supply.room - sum(strips, toHundredths)) / 100;
}

/** A remnant is wound up like any strip, so it needs a place within the strip limit. */
export function remnantWidthOf({ rules, maxStrips }: Group, spare: Millimetres, strips: number): Millimetres {
  return spare >= rules.narrowestRemnant && strips < maxStrips ? spare : 0;
}

/** Coils that no plan could tell apart, each list in the order of use. */
export function likeSupplies({ supplies }: Group, pricesCount: boolean): Supply[][] {
  const keyOf = ({ coil, pricePerTonne }: Supply): string =>
    `${coil.width} ${coil.weightKg} ${pricesCount && pricePerTonne}`;
  return [...groupBy(supplies, keyOf).values()];
}

/** Moves each cut onto the first of its like coils that neither an earlier cut nor a pinned one has taken. */
export function onFirstCoils(kinds: Supply[][], cuts: Cut[], pinned: Cut[]): Cut[] {
  const used = timesUsed(pinned);
  const queues = new Map<Supply, Supply[]>();
  for (const like of kinds) {
    const lastFirst = like.toReversed();
    for (const supply of like) queues.set(supply, lastFirst);
  }
  return cuts.map((cut) => {
    const queue = queues.get(cut.supply) ?? [cut.supply];
    const isSpent = (supply: Supply): boolean => (used.get(supply) ?? 0) >= supply.available;
    while (queue.length > 1 && isSpent(queue[queue.length - 1])) queue.pop();
    const supply = queue[queue.length - 1];
    used.set(supply, (used.get(supply) ?? 0) + 1);
    return { ...cut, supply };
  });
}
