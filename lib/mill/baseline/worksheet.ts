import { sum } from '@/lib/numbers';
import { netCostOfSteel } from '../planning/account';
import { type Cut, remnantWidthOf } from '../planning/cuts';
import type { Group, Supply } from '../planning/group';
import { type Hundredths, type Metres, stripKgPerMetre, toHundredths, toMillimetre } from '../units';

/** A cut that a planner is weighing. */
export interface Option {
  supply: Supply;
  /** `at` is an index into the group's demands. */
  copies: { at: number; count: number }[];
  metres: Metres;
  /** What it gives the open orders, and what it adds to the goal. */
  usefulKg: number;
  cost: number;
  /** Width that is not slit into strips, as a share of the coil's. */
  trimShare: number;
  /** It finishes every width that is being planned. */
  finishes: boolean;
}

/** With the fewest set-ups as the goal, a planner gives up about this share of a coil to save one. */
const COILS_PER_SETUP = 0.5;

/** A hash, since text is too slow. A clash could only misprice one choice: the plan's set-ups are counted afterwards. */
function knivesOf(copies: Option['copies']): number {
  let hash = 0;
  for (const { at, count } of copies) hash = Math.imul(hash ^ (hash >>> 15) ^ (256 * at + count), 0x9e3779b1);
  return hash >> 2;
}

/** A planner's running totals: what each width still needs and may take, and the coils and set-ups in use. */
export class Worksheet {
  readonly taken: Option[] = [];
  readonly widths: Hundredths[];
  readonly needed: Metres[];
  /** Until the tolerance and the stock's cap are used up. */
  readonly allowed: Metres[];
  private readonly used = new Map<Supply, number>();
  private readonly setups = new Map<number, number>();

  constructor(readonly group: Group) {
    const { demands, lines } = group;
    this.widths = demands.map(({ width }) => toHundredths(width));
    this.needed = demands.map((demand) =>
      toMillimetre(sum(demand.lines, (at) => (lines[at].obstacle ? 0 : lines[at].required))),
    );
    this.allowed = demands.map(({ width, limit }) => (width < group.rules.narrowestStrip ? 0 : limit));
  }

  isFree(supply: Supply): boolean {
    return (this.used.get(supply) ?? 0) < supply.available;
  }

  /** Undefined when it would break a strict limit, or give the orders nothing. */
  weigh(supply: Supply, copies: Option['copies'], metres: Metres, open: number[]): Option | undefined {
    const { group, needed, allowed, widths } = this;
    const kgPerArea = stripKgPerMetre(0.01, group.thickness);
    let usefulKg = 0;
    let surplusKg = 0;
    let across = 0;
    let strips = 0;
    let finished = 0;
    for (const { at, count } of copies) {
      const made = count * metres;
      if (group.demands[at].strict && made > allowed[at] + 1e-6) return undefined;
      const useful = Math.max(0, Math.min(made, needed[at]));
      usefulKg += kgPerArea * widths[at] * useful;
      surplusKg += kgPerArea * widths[at] * Math.max(0, Math.min(made, allowed[at]) - useful);
      across += count * widths[at];
      strips += count;
      if (needed[at] > 0 && made > needed[at] - 1e-6) finished++;
    }
    if (usefulKg === 0 || across > supply.room) return undefined;
    const { coil, pricePerTonne } = supply;
    const remnantArea =
      remnantWidthOf(group, (supply.room - across) / 100, strips) * metres + coil.width * (supply.metres - metres);
    const remnantKg = 100 * kgPerArea * remnantArea;
    const steel = {
      consumedKg: coil.weightKg,
      surplusKg,
      remnantKg,
      scrapKg: coil.weightKg - usefulKg - surplusKg - remnantKg,
    };
    const setupTonnes = group.goal === 'setups' ? (COILS_PER_SETUP * coil.weightKg) / 1000 : group.rules.setupTonnes;
    const setupCost = this.setups.get(knivesOf(copies)) ? 0 : setupTonnes * pricePerTonne;
    const cost = group.goal === 'steel' ? coil.weightKg : netCostOfSteel(group.rules, steel, pricePerTonne) + setupCost;
    const trimShare = 1 - across / toHundredths(coil.width);
    return { supply, copies, metres, usefulKg, cost, trimShare, finishes: finished === open.length };
  }

  take(option: Option): void {
    this.taken.push(option);
    this.book(option, 1);
  }

  /** Rubs out all but the first `count` cuts. */
  backTo(count: number): void {
    for (const option of this.taken.splice(count)) this.book(option, -1);
  }

  cuts(): Cut[] {
    const { demands } = this.group;
    return this.taken.map(({ supply, copies, metres }) => ({
      supply,
      strips: copies.flatMap(({ at, count }) => Array<number>(count).fill(demands[at].width)),
      metres,
    }));
  }

  private book({ supply, copies, metres }: Option, sign: 1 | -1): void {
    for (const { at, count } of copies) {
      this.needed[at] = toMillimetre(this.needed[at] - sign * count * metres);
      this.allowed[at] = toMillimetre(this.allowed[at] - sign * count * metres);
    }
    this.used.set(supply, (this.used.get(supply) ?? 0) + sign);
    this.setups.set(knivesOf(copies), (this.setups.get(knivesOf(copies)) ?? 0) + sign);
  }
}
