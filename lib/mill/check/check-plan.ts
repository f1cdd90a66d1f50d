import { describeFault, inEnglish } from '@/lib/faults';
import type { Coil } from '../coil';
import { materialKey } from '../material';
import { byUrgency, stripMetres } from '../order';
import { cutsOf, type GroupPlan, type PlanInput, type SlitCoil, type SlittingPlan, type Steel } from '../plan';
import { breachesOf, type Limit, limitsOf, widthKey } from './breaches';
import { bandOf, coilMetres, hundredthsAcross, kgOf, METRES_SLACK, Tally } from './measures';

export class PlanCheckError extends Error {}

function insist(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new PlanCheckError(`The plan failed its check: ${fault}`);
}

/** What the groups strike off as they are checked. */
interface Books {
  orders: Map<string, PlanInput['orders'][number]>;
  missing: Tally<string>;
  strips: Map<string, { key: string; metres: number }>;
  limits: Map<string, Limit>;
}

/** Throws unless the plan can be slit as written, and tells the truth about every order and every kilogram. */
export function checkPlan(input: PlanInput, plan: SlittingPlan): void {
  const [breach] = breachesOf(input, cutsOf(plan));
  insist(!breach, breach ? describeFault(breach, inEnglish) : '');
  const yard = new Map(input.coils.map((coil) => [coil.id, coil]));
  const books: Books = {
    orders: new Map(input.orders.map((order) => [order.id, order])),
    missing: new Tally(),
    strips: new Map(
      input.strips?.map((strip) => [strip.id, { key: widthKey(strip, strip.width), metres: strip.metres }]),
    ),
    limits: limitsOf(input),
  };
  for (const { order, metres } of plan.shortfalls) books.missing.add(order, metres);

  const slitFor = new Set<string>();
  for (const group of plan.groups) {
    const coils = group.coils.map((slit) => {
      const coil = yard.get(slit.id);
      insist(coil && materialKey(coil) === materialKey(group), `coil ${slit.id} is of another grade or thickness`);
      checkCoil(input, coil, slit);
      return coil;
    });
    checkOrders(input, group, books);
    for (const order of group.orders)
      if (order.stockMetres < order.neededMetres) slitFor.add(widthKey(group, order.stripWidth));
    insist(group.setups === new Set(group.coils.map((slit) => slit.strips.join())).size, 'the set-ups are miscounted');
    checkTotal(group.steel, group.coils);
    checkNetCost(input, group, coils);
  }
  insist(books.orders.size === 0, `order ${[...books.orders.keys()][0]} is left out`);
  insist(books.missing.size === 0, `the shortfall of ${[...books.missing.keys()][0]} belongs to no order`);
  for (const [id, { key, metres }] of books.strips)
    insist(metres < METRES_SLACK || !slitFor.has(key), `strip ${id} is in stock and not used`);
  checkTotal(plan.steel, plan.groups);
  insist(plan.setups === plan.groups.reduce((total, group) => total + group.setups, 0), 'the set-ups are miscounted');
}

/** What holds for the solver's plans, though a planner's edit may depart from it: pins are kept, and old coils go first. */
export function checkSearchedPlan({ coils, pinned = [], rules }: PlanInput, plan: SlittingPlan): void {
  const keyOf = ({ coil, strips, stopAt }: (typeof pinned)[number]): string =>
    JSON.stringify([coil, strips.toSorted(), stopAt]);
  const [cuts, used, chosen] = Array.from({ length: 3 }, () => new Tally<string>());
  for (const cut of cutsOf(plan)) {
    cuts.add(keyOf(cut), 1);
    used.add(cut.coil, 1);
    chosen.add(cut.coil, 1);
  }
  for (const pin of pinned) {
    insist(cuts.add(keyOf(pin), -1) >= 0, `the pinned coil ${pin.coil} has changed`);
    chosen.add(pin.coil, -1);
  }
  const likeness = (coil: Coil): string => `${materialKey(coil)} ${coil.width} ${coil.weightKg} ${coil.pricePerTonne}`;
  const age = (coil: (typeof coils)[number]): string =>
    coil.purchasable ? '3' : rules.oldestFirst ? `${coil.remnant ? 1 : 2} ${coil.receivedOn ?? '9'}` : '2';
  const oldestUnused = new Map<string, string>();
  for (const coil of coils) {
    if (used.of(coil.id) < coil.count && age(coil) < (oldestUnused.get(likeness(coil)) ?? '3'))
      oldestUnused.set(likeness(coil), age(coil));
  }
  for (const coil of coils)
    insist(
      chosen.of(coil.id) === 0 || age(coil) <= (oldestUnused.get(likeness(coil)) ?? '3'),
      `coil ${coil.id} is taken before an older one like it`,
    );
}

function checkCoil({ rules }: PlanInput, coil: Coil, slit: SlitCoil): void {
  const { id, strips, remnantWidth, rewoundKg, metres, steel } = slit;
  const { edgeTrim, maxStrips } = bandOf(rules, coil.thickness);
  const spare = hundredthsAcross([coil.width]) - hundredthsAcross([...strips, edgeTrim, edgeTrim]);
  const keeps = spare >= hundredthsAcross([rules.narrowestRemnant]) && strips.length < maxStrips;
  insist(
    slit.width === coil.width && hundredthsAcross([remnantWidth]) === (keeps ? spare : 0),
    `the remnant of coil ${id} has another width`,
  );
  const rewoundMetres = coilMetres(coil, rules) - metres;
  insist(
    rewoundKg > 0 || (rewoundMetres > -1e-6 && rewoundMetres < METRES_SLACK),
    `coil ${id} is not ${metres} m long`,
  );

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
  const perMillimetre = kgOf(coil.width, coil.thickness, 0.001);
  const weighs = (kg: number, width: number, roundings: number, length = metres): boolean =>
    Math.abs(kg - kgOf(width, coil.thickness, length)) <= roundings + perMillimetre;
  insist(
    weighs(orderedKg + surplusKg + beyondToleranceKg, hundredthsAcross(strips) / 100, 3),
    `the strips of coil ${id} have another weight`,
  );
  insist(
    weighs(remnantKg - rewoundKg, remnantWidth, 2) &&
      weighs(rewoundKg, coil.width, 1, rewoundMetres) &&
      weighs(edgeTrimKg, 2 * edgeTrim, 1),
    `the remnants or trim of coil ${id} have another weight`,
  );
}

function checkOrders({ rules }: PlanInput, group: GroupPlan, books: Books): void {
  const [made, given] = [new Tally<number>(), new Tally<number>()];
  for (const { strips, metres } of group.coils) for (const width of strips) made.add(width, metres);
  const short = new Set<number>();
  const kg = { ordered: 0, surplus: 0 };
  const lines = group.orders.map((outcome) => {
    const order = books.orders.get(outcome.id);
    insist(
      order && materialKey(order) === materialKey(group) && order.stripWidth === outcome.stripWidth,
      `order ${outcome.id} is unknown, repeated or misplaced`,
    );
    books.orders.delete(order.id);
    return { order, outcome };
  });
  for (const { order, outcome } of lines.sort((a, b) => byUrgency(a.order, b.order))) {
    const { id, stripWidth, neededMetres, stockMetres, plannedMetres, surplusMetres } = outcome;
    const whole = stripMetres(order, rules.tubeMillLossPercent);
    const needed = Math.max(0, whole - (order.coveredMetres ?? 0));
    const lacks = needed - stockMetres - plannedMetres;
    insist(Math.abs(neededMetres - needed) < METRES_SLACK && lacks > -METRES_SLACK, `order ${id} needs ${needed} m`);
    const said = books.missing.get(id);
    const mayLack = (whole * rules.underTolerancePercent) / 100;
    insist(
      said === undefined ? lacks < mayLack + METRES_SLACK : Math.abs(lacks - said) < METRES_SLACK,
      `order ${id} is short, and the plan does not say so`,
    );
    insist(!short.has(stripWidth) || plannedMetres === 0, `order ${id} is served before a more urgent one`);
    if (books.missing.delete(id)) short.add(stripWidth);
    insist(
      surplusMetres <= (whole * rules.tolerancePercent) / 100 + METRES_SLACK,
      `the surplus of order ${id} is beyond its tolerance`,
    );

    let fromStock = 0;
    for (const taken of outcome.strips) {
      const strip = books.strips.get(taken.id);
      insist(
        strip?.key === widthKey(group, stripWidth) && taken.metres < strip.metres + METRES_SLACK,
        `strip ${taken.id} cannot give order ${id} ${taken.metres} m`,
      );
      strip.metres -= taken.metres;
      fromStock += taken.metres;
    }
    insist(Math.abs(fromStock - stockMetres) < METRES_SLACK, `the strips in stock for order ${id} do not add up`);
    given.add(stripWidth, plannedMetres + surplusMetres);
    kg.ordered += kgOf(stripWidth, group.thickness, plannedMetres);
    kg.surplus += kgOf(stripWidth, group.thickness, surplusMetres);
  }
  for (const { width, metres } of group.stockStrips) {
    insist(
      metres <= (books.limits.get(widthKey(group, width))?.forStock ?? 0) + METRES_SLACK,
      `the ${width} mm stock strip is beyond its cap`,
    );
    given.add(width, metres);
    kg.surplus += kgOf(width, group.thickness, metres);
  }
  for (const [width, metres] of given)
    insist(metres < made.of(width) + METRES_SLACK, `orders get more ${width} mm strip than is made`);
  const slack = 2 + group.coils.length;
  insist(Math.abs(kg.ordered - group.steel.orderedKg) <= slack, 'the ordered steel differs from what the orders get');
  insist(Math.abs(kg.surplus - group.steel.surplusKg) <= slack, 'the surplus steel differs from what the orders get');
}

function checkNetCost({ rules }: PlanInput, group: GroupPlan, coils: Coil[]): void {
  let [paid, returned] = [0, 0];
  group.coils.forEach(({ steel }, at) => {
    const perKg = (coils[at].pricePerTonne ?? rules.defaultPricePerTonne) / 1000;
    paid += perKg * steel.consumedKg;
    returned +=
      (perKg *
        (rules.scrapValuePercent * steel.scrapKg + rules.surplusValuePercent * (steel.surplusKg + steel.remnantKg))) /
      100;
  });
  const setups = paid > 0 ? (group.setups * rules.setupTonnes * 1000 * paid) / group.steel.consumedKg : 0;
  insist(Math.abs(paid + setups - returned - group.netCost) <= 0.01 + 1e-12 * paid, 'the net cost is miscounted');
}

function checkTotal(total: Steel, parts: { steel: Steel }[]): void {
  for (const name of Object.keys(total) as (keyof Steel)[]) {
    insist(
      total[name] === parts.reduce((kg, { steel }) => kg + steel[name], 0),
      `the total of ${name} does not add up`,
    );
  }
}
