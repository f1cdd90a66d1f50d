import { groupBy, roundTo, sum } from '@/lib/numbers';
import { productName } from '../order';
import {
  type GroupPlan,
  type OrderOutcome,
  type Shortfall,
  type SlitCoil,
  type SlittingPlan,
  STEEL_PARTS,
  type Steel,
} from '../plan';
import type { Rules } from '../rules';
import { roundSteel, totalSteel } from '../steel-balance';
import { type Metres, stripKgPerMetre, toHundredths } from '../units';
import type { Cut, Group } from './group';
import { NEGLIGIBLE } from './shortage';
import type { GroupSolution } from './solve-group';

/** A call on the strips of one width. All orders are met before any gets surplus. */
interface Claim {
  outcome: OrderOutcome;
  as: 'plannedMetres' | 'surplusMetres';
  left: Metres;
}

/** Says what each order gets and where every kilogram goes. */
export function accountFor(solved: { group: Group; solution: GroupSolution }[]): SlittingPlan {
  const groups = solved.map(({ group, solution }) => accountForGroup(group, solution));
  const cutting = groups.filter((group) => group.coils.length > 0);
  const value = sum(cutting, ({ objective }) => objective?.value ?? NaN);
  const lowerBound = sum(cutting, ({ objective }) => objective?.lowerBound ?? NaN);
  return {
    version: 1,
    groups,
    shortfalls: solved.flatMap(({ group, solution }, index) => shortfallsOf(group, solution, groups[index].orders)),
    coilCount: sum(groups, (group) => group.coils.length),
    setups: sum(groups, (group) => group.setups),
    steel: totalSteel(groups),
    netCost: roundTo(
      sum(groups, (group) => group.netCost),
      2,
    ),
    gap: value > 0 ? (value - lowerBound) / value : null,
  };
}

function accountForGroup(group: Group, { cuts, objective }: GroupSolution): GroupPlan {
  const { grade, thickness, edgeTrim, maxStrips, rules } = group;
  const orders = group.lines.map(({ order, metres }): OrderOutcome => {
    const { id, customer, stripWidth } = order;
    return {
      id,
      product: productName(order),
      customer,
      stripWidth,
      neededMetres: metres,
      plannedMetres: 0,
      surplusMetres: 0,
      coils: [],
    };
  });
  const claims = groupBy(
    [
      ...orders.map((outcome): Claim => ({ outcome, as: 'plannedMetres', left: outcome.neededMetres })),
      ...orders.map(
        (outcome): Claim => ({
          outcome,
          as: 'surplusMetres',
          left: (outcome.neededMetres * rules.tolerancePercent) / 100,
        }),
      ),
    ],
    (claim) => claim.outcome.stripWidth,
  );
  const setups = [...groupBy(cuts, (cut) => String(cut.strips)).values()];
  const carried = STEEL_PARTS.map(() => 0);
  const coils = setups.flatMap((like, index) => like.map((cut) => slit(group, cut, index + 1, claims, carried)));
  for (const outcome of orders) {
    outcome.plannedMetres = roundTo(outcome.plannedMetres, 3);
    outcome.surplusMetres = roundTo(outcome.surplusMetres, 3);
    outcome.coils = [...new Set(outcome.coils)];
  }

  const netCost = netCostOf(
    rules,
    coils,
    setups.flat().map(({ supply }) => supply.pricePerTonne),
    setups.length,
  );
  return {
    grade,
    thickness,
    edgeTrim,
    maxStrips,
    coils,
    orders,
    setups: setups.length,
    steel: totalSteel(coils),
    netCost,
    objective,
  };
}

/** What is left of a coil is valued from that coil's own price, and a set-up from the mean price of the coils slit. */
function netCostOf(rules: Rules, coils: SlitCoil[], prices: number[], setups: number): number {
  if (coils.length === 0) return 0;
  const priceOf = (kgOf: (steel: Steel) => number): number =>
    sum(coils, ({ steel }, at) => kgOf(steel) * prices[at]) / 1000;
  const paid = priceOf((steel) => steel.consumedKg);
  const scrap = (priceOf((steel) => steel.scrapKg) * rules.scrapValuePercent) / 100;
  const kept = (priceOf((steel) => steel.surplusKg + steel.remnantKg) * rules.surplusValuePercent) / 100;
  const meanPrice = (1000 * paid) / totalSteel(coils).consumedKg;
  return roundTo(paid + setups * rules.setupTonnes * meanPrice - scrap - kept, 2);
}

function slit(
  group: Group,
  { supply, strips }: Cut,
  setup: number,
  claims: Map<number, Claim[]>,
  carried: number[],
): SlitCoil {
  const { coil, metres } = supply;
  const kgOf = (width: number, length: Metres = metres): number => stripKgPerMetre(width, group.thickness) * length;
  const kg = { plannedMetres: 0, surplusMetres: 0, beyond: 0 };
  for (const width of strips) {
    const queue = claims.get(width) ?? [];
    let left = metres;
    while (queue.length > 0 && left > NEGLIGIBLE / 10) {
      const [claim] = queue;
      const given = Math.min(left, claim.left);
      claim.outcome[claim.as] += given;
      if (claim.as === 'plannedMetres') claim.outcome.coils.push(coil.id);
      kg[claim.as] += kgOf(width, given);
      left -= given;
      claim.left -= given;
      if (claim.left < NEGLIGIBLE / 10) queue.shift();
    }
    kg.beyond += kgOf(width, left);
  }

  const spareWidth = (supply.room - sum(strips, toHundredths)) / 100;
  // A remnant is wound up like any strip, so it needs a place within the strip limit.
  const remnantWidth = spareWidth >= group.rules.narrowestRemnant && strips.length < group.maxStrips ? spareWidth : 0;
  const exact = {
    orderedKg: kg.plannedMetres,
    surplusKg: kg.surplusMetres,
    remnantKg: kgOf(remnantWidth),
    edgeTrimKg: kgOf(2 * group.edgeTrim),
    endCropKg: coil.weightKg - kgOf(coil.width),
    unusedWidthKg: kgOf(spareWidth - remnantWidth),
    beyondToleranceKg: kg.beyond,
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
    setup,
    steel,
  };
}

function shortfallsOf(
  { lines, grade, thickness }: Group,
  { gaveUp }: GroupSolution,
  orders: OrderOutcome[],
): Shortfall[] {
  return orders.flatMap(({ id, stripWidth, neededMetres, plannedMetres }, line): Shortfall[] => {
    const metres = roundTo(neededMetres - plannedMetres, 3);
    if (metres <= 0) return [];
    const reason =
      lines[line].obstacle ?? (gaveUp ? { code: 'noPlanFound' } : { code: 'coilsRanOut', grade, thickness });
    return [{ order: id, metres, kg: Math.round(metres * stripKgPerMetre(stripWidth, thickness)), reason }];
  });
}
