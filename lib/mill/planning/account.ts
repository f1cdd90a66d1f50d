import { groupBy, roundTo, sum } from '@/lib/numbers';
import { materialKey } from '../material';
import { productName } from '../order';
import {
  type Bounds,
  type CoilCut,
  type GroupPlan,
  type OrderOutcome,
  type PlanInput,
  type SlitCoil,
  type SlittingPlan,
  STEEL_PARTS,
  type Steel,
  scoreOf,
} from '../plan';
import type { Rules } from '../rules';
import { roundSteel, totalSteel } from '../steel-balance';
import { type Metres, stripKgPerMetre, toMillimetre } from '../units';
import { type Allotment, allot } from './allotment';
import { type Cut, cutsIn, remnantWidthOf, spareWidth } from './cuts';
import { type Group, groupsOf } from './group';
import { purchaseFor } from './purchase';
import { missingMetres, shortfallsOf } from './shortfalls';

export interface Accounted {
  group: Group;
  cuts: Cut[];
  plan: GroupPlan;
}

/** The plan that these cuts make. It keeps the bounds of an `earlier` plan for the same input, where they still hold. */
export function planFromCuts(
  input: PlanInput,
  cuts: CoilCut[],
  earlier?: Pick<SlittingPlan, 'groups'>,
  groups = groupsOf(input),
): SlittingPlan {
  const bounds = new Map(earlier?.groups.map((group) => [materialKey(group), group.bounds]));
  const made = new Set(cuts.map(keyOfCut));
  return assemble(
    groups.map((group) => {
      const brokenPins = (input.pinned ?? []).filter((pin) => !made.has(keyOfCut(pin)));
      const holds = cutsIn(group, brokenPins).length === 0;
      return withBounds(accountFor(group, cutsIn(group, cuts)), (holds && bounds.get(materialKey(group))) || {});
    }),
  );
}

export function keyOfCut({ coil, strips, stopAt }: CoilCut): string {
  return `${strips.toSorted((a, b) => b - a)} ${stopAt} ${coil}`;
}

export function assemble(accounted: Accounted[]): SlittingPlan {
  const groups = accounted.map(({ plan }) => plan);
  const cutting = groups.filter((group) => group.coils.length > 0);
  const value = sum(cutting, ({ objective }) => objective?.value ?? NaN);
  const lowerBound = sum(cutting, ({ objective }) => objective?.lowerBound ?? NaN);
  const setups = sum(groups, (group) => group.setups);
  const shortfalls = accounted.map((one) => shortfallsOf(one, setups));
  return {
    version: 2,
    groups,
    shortfalls: shortfalls.flat(),
    purchases: accounted.flatMap(({ group }, at) => purchaseFor(group, shortfalls[at]) ?? []),
    coilCount: sum(groups, (group) => group.coils.length),
    setups,
    steel: totalSteel(groups),
    netCost: roundTo(
      sum(groups, (group) => group.netCost),
      2,
    ),
    gap: value > 0 ? (value - lowerBound) / value : null,
  };
}

export function withBounds({ group, cuts, plan }: Accounted, bounds: Bounds): Accounted {
  const whole = group.lines.every((line, at) => line.obstacle || missingMetres(line, plan.orders[at]) === 0);
  const [value] = scoreOf(group.goal, plan);
  const lowerBound = Math.min(value, bounds.goal ?? NaN);
  const objective =
    whole && lowerBound >= 0 ? { value, lowerBound, proven: lowerBound === value && bounds.exact === true } : undefined;
  return { group, cuts, plan: { ...plan, bounds, objective } };
}

/** Says what each order gets and where every kilogram goes. The cuts come back in slitting order. */
export function accountFor(group: Group, given: Cut[]): Accounted {
  const { grade, thickness, edgeTrim, maxStrips, rules } = group;
  const setups = [...groupBy(given, (cut) => String(cut.strips)).values()];
  const cuts = setups.flat();
  const setupOf = setups.flatMap((like, at) => like.map(() => at + 1));
  const allotments = allot(group, cuts);
  const carried = STEEL_PARTS.map(() => 0);
  const coils = cuts.map((cut, at) => slit(group, cut, setupOf[at], allotments[at], carried));
  const stockStrips = group.demands
    .filter(({ forStock }) => forStock !== undefined)
    .map(({ width }) => ({
      width,
      metres: toMillimetre(sum(allotments.flat(), (strip) => (strip.width === width ? strip.forStock : 0))),
    }));
  const prices = cuts.map(({ supply }) => supply.pricePerTonne);
  const plan = {
    grade,
    thickness,
    edgeTrim,
    maxStrips,
    coils,
    orders: outcomesOf(group, cuts, allotments),
    stockStrips,
    setups: setups.length,
    steel: totalSteel(coils),
    netCost: netCostOf(rules, coils, prices, setups.length),
    bounds: {},
  };
  return { group, cuts, plan };
}

function outcomesOf({ lines }: Group, cuts: Cut[], allotments: Allotment[][]): OrderOutcome[] {
  const outcomes = lines.map(
    ({ order, needed, metres, fromStock }): OrderOutcome => ({
      id: order.id,
      product: productName(order),
      customer: order.customer,
      stripWidth: order.stripWidth,
      neededMetres: needed,
      stockMetres: toMillimetre(needed - metres),
      plannedMetres: 0,
      surplusMetres: 0,
      strips: fromStock,
      coils: [],
    }),
  );
  allotments.forEach((strips, at) => {
    for (const { ordered, surplus } of strips) {
      for (const [line, metres] of surplus)
        outcomes[line].surplusMetres = toMillimetre(outcomes[line].surplusMetres + metres);
      for (const [line, metres] of ordered) {
        outcomes[line].plannedMetres = toMillimetre(outcomes[line].plannedMetres + metres);
        outcomes[line].coils.push(cuts[at].supply.coil.id);
      }
    }
  });
  return outcomes.map((outcome) => ({ ...outcome, coils: [...new Set(outcome.coils)] }));
}

/** What a coil costs less the value of what is left of it, which follows that coil's own price. */
export function netCostOfSteel(
  rules: Rules,
  steel: Pick<Steel, 'consumedKg' | 'surplusKg' | 'remnantKg' | 'scrapKg'>,
  pricePerTonne: number,
): number {
  const returned =
    steel.scrapKg * rules.scrapValuePercent + (steel.surplusKg + steel.remnantKg) * rules.surplusValuePercent;
  return ((steel.consumedKg - returned / 100) * pricePerTonne) / 1000;
}

/** A set-up is valued from the mean price of the coils slit. */
function netCostOf(rules: Rules, coils: SlitCoil[], prices: number[], setups: number): number {
  if (coils.length === 0) return 0;
  const meanPrice = sum(coils, ({ steel }, at) => steel.consumedKg * prices[at]) / totalSteel(coils).consumedKg;
  const ofSteel = sum(coils, ({ steel }, at) => netCostOfSteel(rules, steel, prices[at]));
  return roundTo(ofSteel + setups * rules.setupTonnes * meanPrice, 2);
}

function slit(group: Group, cut: Cut, setup: number, allotments: Allotment[], carried: number[]): SlitCoil {
  const { supply, strips, metres } = cut;
  const { coil } = supply;
  const kgOf = (width: number, length: Metres = metres): number => stripKgPerMetre(width, group.thickness) * length;
  const allotted = (lengthOf: (allotment: Allotment) => Metres): number =>
    sum(allotments, (allotment) => kgOf(allotment.width, lengthOf(allotment)));
  const spare = spareWidth(cut);
  const remnantWidth = remnantWidthOf(group, spare, strips.length);
  const rewound = kgOf(coil.width, supply.metres - metres);
  const exact = {
    orderedKg: allotted(({ ordered }) => sum(ordered, ([, length]) => length)),
    surplusKg: allotted(({ surplus, forStock }) => forStock + sum(surplus, ([, length]) => length)),
    remnantKg: kgOf(remnantWidth) + rewound,
    edgeTrimKg: kgOf(2 * group.edgeTrim),
    endCropKg: coil.weightKg - kgOf(coil.width, supply.metres),
    unusedWidthKg: kgOf(spare - remnantWidth),
    beyondToleranceKg: allotted(({ beyond }) => beyond),
  };
  const steel = roundSteel(exact, coil.weightKg, carried);
  return {
    id: coil.id,
    heat: coil.heat,
    toBuy: coil.purchasable,
    width: coil.width,
    metres,
    strips,
    remnantWidth,
    rewoundKg: remnantWidth > 0 ? Math.floor(rewound + 1e-6) : steel.remnantKg,
    setup,
    steel,
  };
}
