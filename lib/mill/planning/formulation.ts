import { largest, roundTo, smallest, sum } from '@/lib/numbers';
import type { CutPattern, CuttingProblem, Item, Stock } from '@/lib/solvers/cutting/problem';
import type { Goal } from '../plan';
import { type Metres, type Millimetres, stripKgPerMetre, toMillimetre } from '../units';
import { type Cut, likeSupplies, limitCoils, madeByWidth, onFirstCoils, timesUsed } from './cuts';
import type { Demand, Group, Supply } from './group';

/** What a search minimises. */
export interface Aim {
  goal: Goal;
  /** In place of the mill's cost of a set-up. */
  setupTonnes?: number;
}

/** Under the steel goal, what a kilogram of scrap weighs against one of coil: enough to break a tie for a stock strip. */
const TIE_BREAK = 1e-6;

/**
 * A group as a cutting problem, and the way back. Lines of one width are one item, and like coils one kind of stock.
 *
 * With v and σ the values of kept steel and of scrap, p a coil's price and P any reference price,
 *   net cost = Σ (p − vP)·coil + v(P − p)·kept + (vP − σp)·scrap + set-ups + vP·ordered.
 * The last term is fixed, and P is chosen so that no other is negative, as the solver's bounds require.
 */
export class Formulation {
  /** Whether the problem's cost differs from the goal's value by a constant alone. */
  readonly exact: boolean;
  private readonly kinds: Supply[][];
  private readonly available: number[];
  private readonly demands: Demand[];
  private readonly madeByPins: Map<Millimetres, Metres>;
  private readonly lowestPrice: number;
  private readonly referencePrice: number;

  constructor(
    private readonly group: Group,
    private readonly pinned: Cut[],
    private readonly aim: Aim,
  ) {
    const { rules, supplies } = group;
    const used = timesUsed(pinned);
    this.kinds = likeSupplies(group, group.goal !== 'steel' || aim.goal !== 'steel').filter(([{ room }]) => room > 0);
    this.available = this.kinds.map((like) => sum(like, (supply) => supply.available - (used.get(supply) ?? 0)));
    this.demands = group.demands.filter(({ width }) => width >= rules.narrowestStrip);
    this.madeByPins = madeByWidth(pinned);
    const prices = supplies.map((supply) => supply.pricePerTonne);
    this.lowestPrice = smallest(prices);
    this.referencePrice = Math.min(largest(prices), (this.lowestPrice * (1 + 100 / rules.surplusValuePercent)) / 2);
    const netCostIsExact =
      largest(prices) === this.lowestPrice && rules.surplusValuePercent <= 99 && rules.underTolerancePercent === 0;
    this.exact = aim.goal === 'steel' || (pinned.length === 0 && (aim.goal === 'setups' || netCostIsExact));
  }

  /** `metres` has an entry for each line of the group. */
  problem(metres: Metres[], maxSetups?: number): CuttingProblem {
    const { group, aim } = this;
    const items = this.demands.map((demand) => this.itemOf(demand, metres));
    const needsLeftovers = aim.goal !== 'steel' || this.demands.some(({ strict, forStock }) => strict || forStock);
    return {
      items,
      stock: this.kinds.map(([supply], kind) => this.stockOf(supply, kind)),
      maxStrips: group.maxStrips,
      maxSetups,
      setupCost: this.setupCost(items),
      leftovers: needsLeftovers ? { narrowestRemnant: group.rules.narrowestRemnant } : undefined,
    };
  }

  /** The same limits with no costs that slow the search down, for finding any plan at all. */
  bareProblem(metres: Metres[], maxSetups?: number): CuttingProblem {
    const problem = this.problem(metres, maxSetups);
    const limited = problem.items.some(({ strict, demand }) => strict && demand > 0);
    return {
      ...problem,
      setupCost: 0,
      stock: problem.stock.map((stock, kind) => ({
        ...stock,
        cost: this.kinds[kind][0].coil.weightKg,
        wasteCost: 0,
        remnantCost: 0,
      })),
      items: problem.items.map((item) => ({ ...item, surplusCost: 0, excessCost: 0 })),
      leftovers: limited ? problem.leftovers : undefined,
    };
  }

  /** Without the pinned ones. */
  cuts(patterns: CutPattern[]): Cut[] {
    limitCoils(
      this.group,
      sum(patterns, (pattern) => pattern.count),
    );
    const cuts = patterns.flatMap(({ stock, count, strips: copies, length }) => {
      const strips = this.demands.flatMap(({ width }, item) => Array<Millimetres>(copies[item]).fill(width));
      const [supply] = this.kinds[stock];
      return Array<Cut>(count).fill({ supply, strips, metres: length ?? supply.metres });
    });
    return onFirstCoils(this.kinds, cuts, this.pinned);
  }

  patterns(cuts: Cut[]): CutPattern[] {
    const kindOf = new Map(this.kinds.flatMap((like, kind) => like.map((supply) => [supply, kind])));
    return cuts.map(({ supply, strips, metres }) => ({
      stock: kindOf.get(supply) ?? -1,
      count: 1,
      strips: this.demands.map(({ width }) => strips.filter((strip) => strip === width).length),
      length: metres < supply.metres ? metres : undefined,
    }));
  }

  private itemOf({ width, lines, limit, strict, forStock }: Demand, metres: Metres[]): Item {
    const made = this.madeByPins.get(width) ?? 0;
    const demand = Math.max(0, toMillimetre(sum(lines, (line) => metres[line]) - made));
    const item = { width, demand, allowance: Math.max(0, toMillimetre(limit - made - demand)), strict };
    if (this.aim.goal === 'steel')
      return { ...item, surplusCost: forStock ? 0 : this.tieBreak, excessCost: this.tieBreak };
    // The search cannot know yet which coils the surplus will come from. Strip beyond it must never beat unused width.
    return {
      ...item,
      surplusCost: this.keptCost(this.group.pricePerTonne),
      excessCost: this.scrapCost(this.lowestPrice),
    };
  }

  private stockOf({ coil, metres, rewindUpTo, pricePerTonne }: Supply, kind: number): Stock {
    const { rules, edgeTrim } = this.group;
    const stock = {
      width: coil.width,
      trim: 2 * edgeTrim,
      length: metres,
      available: this.available[kind] === Infinity ? undefined : this.available[kind],
      rank: rules.oldestFirst ? kind : Number(coil.purchasable),
    };
    if (this.aim.goal === 'steel') return { ...stock, cost: coil.weightKg, wasteCost: this.tieBreak };
    // Even where leftovers keep their whole value, a coil must cost something, or a plan would slit it for nothing.
    const price = Math.max(pricePerTonne - this.keptPrice, pricePerTonne / 100);
    const croppedArea = coil.weightKg / this.kgPerArea - coil.width * metres;
    return {
      ...stock,
      cost: roundTo((price * coil.weightKg) / 1000 + croppedArea * this.scrapCost(pricePerTonne), 4),
      wasteCost: this.scrapCost(pricePerTonne),
      remnantCost: this.keptCost(pricePerTonne),
      rewindUpTo,
    };
  }

  private setupCost(items: Item[]): number {
    const { group, aim } = this;
    if (aim.goal === 'steel') return 0;
    if (aim.goal === 'cost') return (aim.setupTonnes ?? group.rules.setupTonnes) * group.pricePerTonne;
    const orderedKg = sum(items, ({ width, demand }) => width * demand * this.kgPerArea);
    return Math.ceil(
      (group.pricePerTonne * (orderedKg + largest(group.supplies.map(({ coil }) => coil.weightKg)))) / 1000,
    );
  }

  private get kgPerArea(): number {
    return stripKgPerMetre(1, this.group.thickness);
  }

  private get tieBreak(): number {
    return this.demands.some(({ forStock }) => forStock) ? TIE_BREAK * this.kgPerArea : 0;
  }

  /** vP */
  private get keptPrice(): number {
    return (this.referencePrice * this.group.rules.surplusValuePercent) / 100;
  }

  private keptCost(price: number): number {
    return this.perArea(this.keptPrice - (price * this.group.rules.surplusValuePercent) / 100);
  }

  private scrapCost(price: number): number {
    return this.perArea(this.keptPrice - (price * this.group.rules.scrapValuePercent) / 100);
  }

  private perArea(perTonne: number): number {
    return (Math.max(0, perTonne) * this.kgPerArea) / 1000;
  }
}
