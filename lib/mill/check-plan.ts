import type { Coil } from './coil';
import { materialKey } from './material';
import { type Order, stripMetres } from './order';
import type { GroupPlan, PlanInput, SlitCoil, SlittingPlan, Steel } from './plan';

// This file works everything out again from the orders, the coils and the rules. It shares no
// arithmetic with lib/mill/planning on purpose, so that one mistake cannot hide in both.

const STEEL_KG_PER_M3 = 7850;
const METRES_SLACK = 0.002;

export class PlanCheckError extends Error {}

function insist(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new PlanCheckError(`The plan failed its check: ${fault}`);
}

const kgOf = (width: number, thickness: number, metres: number): number =>
  (width / 1000) * (thickness / 1000) * metres * STEEL_KG_PER_M3;
const add = <Key>(totals: Map<Key, number>, key: Key, amount: number): unknown =>
  totals.set(key, (totals.get(key) ?? 0) + amount);

/** Throws unless the plan can be slit as written, and tells the truth about every order and every kilogram. */
export function checkPlan(input: PlanInput, plan: SlittingPlan): void {
  const yard = new Map(input.coils.map((coil) => [coil.id, coil]));
  const unaccounted = new Map(input.orders.map((order) => [order.id, order]));
  const missing = new Map<string, number>();
  for (const { order, metres } of plan.shortfalls) add(missing, order, metres);
  const timesUsed = new Map<string, number>();

  for (const group of plan.groups) {
    const made = new Map<number, number>();
    for (const slit of group.coils) {
      const coil = yard.get(slit.id);
      insist(coil, `coil ${slit.id} does not exist`);
      insist(materialKey(coil) === materialKey(group), `coil ${slit.id} is of another grade or thickness`);
      add(timesUsed, slit.id, 1);
      insist(
        coil.purchasable || (timesUsed.get(slit.id) ?? 0) <= coil.count,
        `coil ${slit.id} is used more often than it exists`,
      );
      checkCoil(input, coil, slit);
      for (const width of slit.strips) add(made, width, slit.metres);
    }
    checkOrders(input, group, made, unaccounted, missing);
    insist(group.setups === new Set(group.coils.map((slit) => slit.strips.join())).size, 'the set-ups are miscounted');
    checkTotal(group.steel, group.coils);
  }
  insist(unaccounted.size === 0, `order ${[...unaccounted.keys()][0]} is left out`);
  insist(missing.size === 0, `the shortfall of ${[...missing.keys()][0]} belongs to no order`);
  checkTotal(plan.steel, plan.groups);
}

function checkCoil(
  { rules }: PlanInput,
  coil: Coil,
  { id, strips, remnantWidth, metres, width, steel }: SlitCoil,
): void {
  const band = rules.bands.find(({ upTo }) => upTo === null || coil.thickness <= upTo);
  insist(band, `no rule covers the thickness of coil ${id}`);
  insist(strips.length > 0 && strips.every((strip) => strip > 0), `coil ${id} has no proper strips`);
  insist(
    strips.length + Number(remnantWidth > 0) <= band.maxStrips,
    `coil ${id} has more than ${band.maxStrips} strips`,
  );
  insist(
    remnantWidth === 0 || remnantWidth >= rules.narrowestRemnant,
    `the remnant of coil ${id} is too narrow to keep`,
  );
  const across = [...strips, remnantWidth, band.edgeTrim, band.edgeTrim].reduce(
    (total, part) => total + Math.round(part * 100),
    0,
  );
  insist(width === coil.width && across <= Math.round(coil.width * 100), `the strips are wider than coil ${id}`);
  const length = coil.weightKg / kgOf(coil.width, coil.thickness, 1) - rules.endCrop;
  insist(metres <= length + 1e-6 && metres > length - METRES_SLACK, `coil ${id} is not ${metres} m long`);

  const {
    consumedKg,
    orderedKg,
    surplusKg,
    remnantKg,
    scrapKg,
    edgeTrimKg,
    endCropKg,
    unusedWidthKg,
    beyondToleranceKg,
  } = steel;
  insist(
    Object.values(steel).every((kg) => Number.isInteger(kg) && kg >= 0),
    `the weights of coil ${id} are not whole kilograms`,
  );
  insist(
    consumedKg === coil.weightKg && orderedKg + surplusKg + remnantKg + scrapKg === consumedKg,
    `the steel of coil ${id} does not balance`,
  );
  insist(
    edgeTrimKg + endCropKg + unusedWidthKg + beyondToleranceKg === scrapKg,
    `the scrap of coil ${id} does not add up`,
  );
  const weighs = (kg: number, partWidth: number, roundings: number): boolean =>
    Math.abs(kg - kgOf(partWidth, coil.thickness, metres)) <= roundings;
  const stripsWidth = strips.reduce((total, strip) => total + strip, 0);
  insist(
    weighs(orderedKg + surplusKg + beyondToleranceKg, stripsWidth, 3),
    `the strips of coil ${id} have another weight`,
  );
  insist(
    weighs(remnantKg, remnantWidth, 1) && weighs(edgeTrimKg, 2 * band.edgeTrim, 1),
    `the remnant or trim of coil ${id} has another weight`,
  );
}

/** Strikes the group's orders and their shortfalls off as it goes. */
function checkOrders(
  { rules }: PlanInput,
  group: GroupPlan,
  made: Map<number, number>,
  unaccounted: Map<string, Order>,
  missing: Map<string, number>,
): void {
  const given = new Map<number, number>();
  let orderedKg = 0;
  let surplusKg = 0;
  for (const { id, stripWidth, neededMetres, plannedMetres, surplusMetres } of group.orders) {
    const order = unaccounted.get(id);
    insist(
      order && materialKey(order) === materialKey(group) && order.stripWidth === stripWidth,
      `order ${id} is unknown, repeated or misplaced`,
    );
    unaccounted.delete(id);
    const needed = stripMetres(order, rules.tubeMillLossPercent);
    insist(neededMetres === needed && plannedMetres <= needed + METRES_SLACK, `order ${id} needs ${needed} m`);
    insist(
      Math.abs(needed - plannedMetres - (missing.get(id) ?? 0)) <= METRES_SLACK,
      `order ${id} is short, and the plan does not say so`,
    );
    missing.delete(id);
    insist(
      surplusMetres <= (needed * rules.tolerancePercent) / 100 + METRES_SLACK,
      `the surplus of order ${id} is beyond its tolerance`,
    );
    add(given, stripWidth, plannedMetres + surplusMetres - METRES_SLACK);
    orderedKg += kgOf(stripWidth, group.thickness, plannedMetres);
    surplusKg += kgOf(stripWidth, group.thickness, surplusMetres);
  }
  for (const [width, metres] of given)
    insist(metres <= (made.get(width) ?? 0), `orders get more ${width} mm strip than is made`);
  for (const width of made.keys()) insist(given.has(width), `nobody ordered ${width} mm strip`);
  const slack = 2 + group.coils.length;
  insist(Math.abs(orderedKg - group.steel.orderedKg) <= slack, 'the ordered steel differs from what the orders get');
  insist(Math.abs(surplusKg - group.steel.surplusKg) <= slack, 'the surplus steel differs from what the orders get');
}

function checkTotal(total: Steel, parts: { steel: Steel }[]): void {
  for (const name of Object.keys(total) as (keyof Steel)[]) {
    insist(
      total[name] === parts.reduce((kg, { steel }) => kg + steel[name], 0),
      `the total of ${name} does not add up`,
    );
  }
}
