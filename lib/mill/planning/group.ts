import { refuse } from '@/lib/faults';
import { groupBy, largest } from '@/lib/numbers';
import { type Coil, usableMetres } from '../coil';
import { gradeKey, type Material, materialKey } from '../material';
import { byUrgency, type Order, stripMetres } from '../order';
import type { Goal, PlanInput, ShortfallReason } from '../plan';
import { bandFor, type Rules } from '../rules';
import { type Hundredths, type Metres, type Millimetres, toHundredths } from '../units';

export interface Line {
  order: Order;
  metres: Metres;
  /** Why no coil of the group could make it, however many there were. */
  obstacle?: ShortfallReason;
}

export interface Supply {
  coil: Coil;
  metres: Metres;
  /** Width between the edge trims. */
  room: Hundredths;
  available: number;
  pricePerTonne: number;
}

/** The orders and coils of one material group. */
export interface Group extends Material {
  rules: Rules;
  goal: Goal;
  edgeTrim: Millimetres;
  maxStrips: number;
  /** Most urgent first. */
  lines: Line[];
  /** In the order that like coils are taken: the yard before purchases, and old before new. */
  supplies: Supply[];
  /** The median price. The search values scrap and set-ups from it, since it cannot know yet which coils they will fall on. */
  pricePerTonne: number;
}

/** One coil, and the strips across it. */
export interface Cut {
  supply: Supply;
  strips: Millimetres[];
}

/** More than a large mill slits in years: a quantity is in the wrong unit. */
const MOST_COILS = 20_000;

export function limitCoils({ grade, thickness }: Group, count: number): void {
  if (count > MOST_COILS) refuse('planTooLarge', { values: { grade, thickness, limit: MOST_COILS } });
}

export function groupsOf({ orders, coils, rules, goal }: PlanInput): Group[] {
  const coilsByMaterial = groupBy(coils, materialKey);
  const grades = new Set(coils.map(gradeKey));

  const groups = [...groupBy(orders, materialKey)].map(([key, members]): Group => {
    const { grade, thickness } = members[0];
    const { edgeTrim, maxStrips } = bandFor(rules, thickness);
    const yard = coilsByMaterial.get(key) ?? [];
    const supplies = yard
      .toSorted(
        (a, b) =>
          Number(a.purchasable) - Number(b.purchasable) || (a.receivedOn ?? '9').localeCompare(b.receivedOn ?? '9'),
      )
      .map((coil) => ({
        coil,
        metres: usableMetres(coil, rules.endCrop),
        room: toHundredths(coil.width) - 2 * toHundredths(edgeTrim),
        available: coil.purchasable ? Infinity : coil.count,
        pricePerTonne: coil.pricePerTonne ?? rules.defaultPricePerTonne,
      }))
      .filter((supply) => supply.metres > 0);
    const coilWidth = largest(supplies.map(({ coil }) => coil.width));
    const room = largest(supplies.map((supply) => supply.room));

    const obstacleTo = ({ stripWidth }: Order): ShortfallReason | undefined => {
      if (!grades.has(gradeKey(members[0]))) return { code: 'noCoilsOfGrade', grade };
      if (yard.length === 0) return { code: 'noCoilsOfThickness', grade, thickness };
      if (supplies.length === 0) return { code: 'coilsTooShort', endCrop: rules.endCrop };
      return toHundredths(stripWidth) > room ? { code: 'tooWide', stripWidth, coilWidth, edgeTrim } : undefined;
    };
    const lines = members
      .toSorted(byUrgency)
      .map((order) => ({ order, metres: stripMetres(order, rules.tubeMillLossPercent), obstacle: obstacleTo(order) }));
    const prices = supplies.map((supply) => supply.pricePerTonne).sort((a, b) => a - b);
    const pricePerTonne = prices[Math.floor((prices.length - 1) / 2)] ?? rules.defaultPricePerTonne;
    return { grade, thickness, rules, goal, edgeTrim, maxStrips, lines, supplies, pricePerTonne };
  });
  return groups.sort((a, b) => a.grade.localeCompare(b.grade, 'en') || a.thickness - b.thickness);
}
