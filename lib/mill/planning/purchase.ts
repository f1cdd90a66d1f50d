import { groupBy, largest, sum } from '@/lib/numbers';
import { firstFitDecreasing } from '../baseline/hand-methods';
import type { Coil } from '../coil';
import { compareScores, type Purchase, type Shortfall, type ShortfallReason } from '../plan';
import { type Kilograms, type Millimetres, toHundredths } from '../units';
import { MOST_COILS } from './cuts';
import { demandsOf, type Group, supplyOf } from './group';

const STANDARD_WIDTHS: Millimetres[] = [1000, 1250, 1500];
const OWN_WIDTHS_TRIED = 4;
const LIGHTEST_COIL: Kilograms = 5000;
const USUAL_KG_PER_MM = 15;
const WEIGHT_STEP: Kilograms = 500;
/** More coils would not help with these. */
const NOT_FOR_LACK_OF_COILS: ShortfallReason['code'][] = ['tooNarrow', 'strictTolerance', 'setupCap', 'leftOut'];

/**
 * The lightest lot of like coils, in a standard width or one that the mill holds, from which first fit
 * makes all that is missing. A search can only do better, so buying them ends the shortage.
 */
export function purchaseFor(group: Group, shortfalls: Shortfall[]): Purchase | undefined {
  const { grade, thickness, rules, edgeTrim } = group;
  const missing = new Map(
    shortfalls
      .filter(({ reason }) => !NOT_FOR_LACK_OF_COILS.includes(reason.code))
      .map(({ order, metres }) => [order, metres]),
  );
  const widthFor = (strip: Millimetres): Millimetres => (toHundredths(strip) + 2 * toHundredths(edgeTrim)) / 100;
  const lines = group.lines.flatMap((line) => {
    const metres = missing.get(line.order.id);
    const slittable = widthFor(line.order.stripWidth) <= rules.widestCoil;
    return metres && slittable ? { ...line, metres, required: metres, obstacle: undefined } : [];
  });
  if (lines.length === 0) return undefined;
  const lacking = { ...group, goal: 'steel' as const, lines, demands: demandsOf(lines, new Map()) };
  const leastWidth = widthFor(lacking.demands[0].width);
  const usable = candidateWidths(group.yard).filter((width) => width >= leastWidth && width <= rules.widestCoil);
  const missingKg = sum(shortfalls, ({ order, kg }) => (missing.has(order) ? kg : 0));

  const lots = (usable.length > 0 ? usable : [Math.ceil(leastWidth)]).flatMap((width) =>
    candidateWeights(group, width, missingKg).flatMap((weightKg): Purchase[] => {
      const coil: Coil = {
        id: '',
        heat: null,
        grade,
        thickness,
        width,
        weightKg,
        pricePerTonne: null,
        receivedOn: null,
        count: 1,
        purchasable: true,
      };
      if (missingKg > weightKg * MOST_COILS) return [];
      const cuts = firstFitDecreasing({
        ...lacking,
        supplies: [supplyOf(coil, group)].filter(({ metres }) => metres > 0),
      });
      return cuts ? [{ grade, thickness, width, weightKg, count: cuts.length }] : [];
    }),
  );
  const score = ({ count, weightKg }: Purchase): number[] => [count * weightKg, count];
  return lots.sort((a, b) => compareScores(score(a), score(b)))[0];
}

function candidateWidths(yard: Coil[]): Millimetres[] {
  const own = [...groupBy(yard, (coil) => coil.width)].sort(([, a], [, b]) => b.length - a.length);
  const wide = own.map(([width]) => width).filter((width) => width >= STANDARD_WIDTHS[0] / 2);
  return [...new Set([...wide.slice(0, OWN_WIDTHS_TRIED), ...STANDARD_WIDTHS])];
}

/** Coils as heavy as the mill's own, and lighter ones that add up to a little more than is missing. */
function candidateWeights({ yard, rules }: Group, width: Millimetres, missingKg: Kilograms): Kilograms[] {
  const kgPerMm = yard.length > 0 ? largest(yard.map((coil) => coil.weightKg / coil.width)) : USUAL_KG_PER_MM;
  const limit = Math.round(1000 * rules.heaviestCoilTonnes);
  const inSteps = (kg: Kilograms): Kilograms =>
    Math.min(limit, Math.max(LIGHTEST_COIL, WEIGHT_STEP * Math.ceil(kg / WEIGHT_STEP)));
  const usual = inSteps(kgPerMm * width - WEIGHT_STEP / 2);
  const shares = [1.03, 1.08, 1.2, 1.5].map((margin) => (margin * missingKg) / Math.ceil((margin * missingKg) / usual));
  return [...new Set([usual, ...shares.map(inSteps)])];
}
