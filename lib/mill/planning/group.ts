import { groupBy, largest, sum } from '@/lib/numbers';
import { type Coil, usableMetres } from '../coil';
import { gradeKey, type Material, materialKey } from '../material';
import { byUrgency, type Order, stripMetres } from '../order';
import type { Goal, OrderOutcome, PlanInput, ShortfallReason } from '../plan';
import { bandFor, type Rules } from '../rules';
import type { Strip } from '../strip';
import {
  downToMillimetre,
  type Hundredths,
  type Metres,
  type Millimetres,
  stripKgPerMetre,
  toHundredths,
  toMillimetre,
} from '../units';

export interface Line {
  order: Order;
  /** What other plans have not covered. */
  needed: Metres;
  fromStock: OrderOutcome['strips'];
  /** What is left for the coils to make, and the least of it that meets the order. */
  metres: Metres;
  required: Metres;
  /** What may be made beyond `metres`. */
  tolerance: Metres;
  /** Why no coil of the group could make it, however many there were. */
  obstacle?: ShortfallReason;
}

export interface Supply {
  coil: Coil;
  metres: Metres;
  /** The longest that may be slit when the rest is rewound; 0 when it must be slit whole. */
  rewindUpTo: Metres;
  /** Width between the edge trims. */
  room: Hundredths;
  available: number;
  pricePerTonne: number;
}

/** One strip width that the group may make. */
export interface Demand {
  width: Millimetres;
  /** Indexes into the group's lines. */
  lines: number[];
  /** What may be made for stock; undefined unless it is a stock strip. */
  forStock?: Metres;
  /** All that counts as ordered or as surplus. */
  limit: Metres;
  /** Nothing may be made beyond the limit. */
  strict: boolean;
}

/** The orders, coils and strips of one material group. */
export interface Group extends Material {
  rules: Rules;
  goal: Goal;
  edgeTrim: Millimetres;
  maxStrips: number;
  /** Most urgent first. */
  lines: Line[];
  /** Widest first. */
  demands: Demand[];
  /** In the order that like coils are taken: remnants, old before new, and the yard before purchases. */
  supplies: Supply[];
  /** Every coil of the material, even those that the slitter cannot take. */
  yard: Coil[];
  /** The median. */
  pricePerTonne: number;
}

export function groupsOf(input: PlanInput): Group[] {
  const { rules, goal } = input;
  const coils = groupBy(input.coils, materialKey);
  const strips = groupBy(input.strips ?? [], materialKey);
  const grades = new Set(input.coils.map(gradeKey));

  const groups = [...groupBy(input.orders, materialKey)].map(([key, orders]): Group => {
    const { grade, thickness } = orders[0];
    const { edgeTrim, maxStrips } = bandFor(rules, thickness);
    const yard = coils.get(key) ?? [];
    const supplies = inOrderOfUse(yard, rules)
      .filter((coil) => fitsSlitter(coil, rules))
      .map((coil) => supplyOf(coil, input))
      .filter((supply) => supply.metres > 0);
    const stock = new StockOfStrips(strips.get(key) ?? []);
    const lines = orders.toSorted(byUrgency).map((order) => lineOf(order, rules, stock));
    const prices = supplies.map((supply) => supply.pricePerTonne).sort((a, b) => a - b);
    const pricePerTonne = prices[Math.floor((prices.length - 1) / 2)] ?? rules.defaultPricePerTonne;
    const demands = demandsOf(lines, roomForStock(input, key, stock));
    const group = { grade, thickness, rules, goal, edgeTrim, maxStrips, lines, demands, supplies, yard, pricePerTonne };
    const obstacleTo = obstaclesIn(group, grades.has(gradeKey(group)));
    for (const line of lines) line.obstacle = obstacleTo(line.order.stripWidth);
    return group;
  });
  return groups.sort((a, b) => a.grade.localeCompare(b.grade, 'en') || a.thickness - b.thickness);
}

export function fitsSlitter({ width, weightKg }: Coil, rules: Rules): boolean {
  return width <= rules.widestCoil && weightKg <= Math.round(1000 * rules.heaviestCoilTonnes);
}

export function supplyOf(coil: Coil, { rules, goal }: Pick<PlanInput, 'rules' | 'goal'>): Supply {
  const metres = usableMetres(coil, rules.endCrop);
  const rewoundMetres = (1000 * rules.lightestRewoundTonnes) / stripKgPerMetre(coil.width, coil.thickness);
  return {
    coil,
    metres,
    rewindUpTo: rules.rewinding && goal !== 'steel' ? Math.max(0, downToMillimetre(metres - rewoundMetres - 1e-6)) : 0,
    room: toHundredths(coil.width) - 2 * toHundredths(bandFor(rules, coil.thickness).edgeTrim),
    available: coil.purchasable ? Infinity : coil.count,
    pricePerTonne: coil.pricePerTonne ?? rules.defaultPricePerTonne,
  };
}

function inOrderOfUse(yard: PlanInput['coils'], { oldestFirst }: Rules): Coil[] {
  const byAge = (a: PlanInput['coils'][number], b: PlanInput['coils'][number]): number =>
    Number(b.remnant ?? false) - Number(a.remnant ?? false) || (a.receivedOn ?? '9').localeCompare(b.receivedOn ?? '9');
  return yard.toSorted((a, b) => Number(a.purchasable) - Number(b.purchasable) || (oldestFirst ? byAge(a, b) : 0));
}

/** One group's free strips, handed out oldest first. */
class StockOfStrips {
  private readonly byWidth: Map<Millimetres, Strip[]>;

  constructor(strips: Strip[]) {
    const newestFirst = strips.toSorted((a, b) => (a.slitOn ?? '').localeCompare(b.slitOn ?? '')).reverse();
    this.byWidth = groupBy(
      newestFirst.map((strip) => ({ ...strip })),
      (strip) => strip.width,
    );
  }

  take(width: Millimetres, wanted: Metres): Line['fromStock'] {
    const taken: Line['fromStock'] = [];
    const strips = this.byWidth.get(width) ?? [];
    for (let left = wanted; left > 0 && strips.length > 0; ) {
      const strip = strips[strips.length - 1];
      const metres = Math.min(left, strip.metres);
      taken.push({ id: strip.id, metres });
      left = toMillimetre(left - metres);
      strip.metres = toMillimetre(strip.metres - metres);
      if (strip.metres === 0) strips.pop();
    }
    return taken;
  }

  left(width: Millimetres): Metres {
    return sum(this.byWidth.get(width) ?? [], (strip) => strip.metres);
  }
}

function lineOf(
  { coveredMetres = 0, ...order }: PlanInput['orders'][number],
  rules: Rules,
  stock: StockOfStrips,
): Line {
  const whole = stripMetres(order, rules.tubeMillLossPercent);
  const needed = Math.max(0, toMillimetre(whole - coveredMetres));
  const fromStock = stock.take(order.stripWidth, needed);
  const metres = toMillimetre(needed - sum(fromStock, (strip) => strip.metres));
  const share = (percent: number): Metres => downToMillimetre((whole * percent) / 100);
  const required = Math.max(0, toMillimetre(metres - share(rules.underTolerancePercent)));
  return { order, needed, fromStock, metres, required, tolerance: share(rules.tolerancePercent) };
}

/** What each stock strip's cap leaves, after the strips that stay in stock and those on their way to it. */
function roomForStock(
  { rules, comingStrips = [] }: PlanInput,
  key: string,
  stock: StockOfStrips,
): Map<Millimetres, Metres> {
  const ofGroup = (strip: Material): boolean => materialKey(strip) === key;
  return new Map(
    rules.stockStrips.filter(ofGroup).map(({ width, thickness, capTonnes }) => {
      const coming = sum(comingStrips, (strip) => (strip.width === width && ofGroup(strip) ? strip.metres : 0));
      const cap = (1000 * capTonnes) / stripKgPerMetre(width, thickness);
      return [width, Math.max(0, downToMillimetre(cap - stock.left(width) - coming))];
    }),
  );
}

export function demandsOf(lines: Line[], forStock: Map<Millimetres, Metres>): Demand[] {
  const linesByWidth = groupBy(lines.keys(), (line) => lines[line].order.stripWidth);
  return [...new Set([...linesByWidth.keys(), ...forStock.keys()])]
    .sort((a, b) => b - a)
    .map((width) => {
      const own = linesByWidth.get(width) ?? [];
      const forOrders = sum(own, (line) => lines[line].metres + lines[line].tolerance);
      return {
        width,
        lines: own,
        forStock: forStock.get(width),
        limit: toMillimetre(forOrders + (forStock.get(width) ?? 0)),
        // Strip of one width is all alike, so any order that is not strict can take what goes beyond.
        strict: own.every((line) => lines[line].order.strict),
      };
    });
}

function obstaclesIn(group: Group, hasGrade: boolean): (stripWidth: Millimetres) => ShortfallReason | undefined {
  const { grade, thickness, rules, yard, supplies, edgeTrim } = group;
  const { widestCoil, heaviestCoilTonnes, narrowestStrip, endCrop } = rules;
  const coilWidth = largest(supplies.map(({ coil }) => coil.width));
  const widestRefused = largest(yard.filter((coil) => !fitsSlitter(coil, rules)).map((coil) => coil.width));
  const takes = (width: Millimetres, strip: Millimetres): boolean =>
    toHundredths(strip) + 2 * toHundredths(edgeTrim) <= toHundredths(width);
  return (stripWidth) => {
    if (stripWidth < narrowestStrip) return { code: 'tooNarrow', stripWidth, narrowestStrip };
    if (!hasGrade) return { code: 'noCoilsOfGrade', grade };
    if (yard.length === 0) return { code: 'noCoilsOfThickness', grade, thickness };
    if (takes(coilWidth, stripWidth)) return undefined;
    if (takes(widestRefused, stripWidth) || (supplies.length === 0 && widestRefused > 0))
      return { code: 'beyondSlitter', widestCoil, heaviestCoilTonnes };
    return supplies.length === 0
      ? { code: 'coilsTooShort', endCrop }
      : { code: 'tooWide', stripWidth, coilWidth, edgeTrim };
  };
}

/** What the coils should make of each line: nothing where they cannot. */
export function wantedMetres({ lines }: Group): Metres[] {
  return lines.map((line) => (line.obstacle ? 0 : line.required));
}
