import { groupBy, roundTo, sum } from '@/lib/numbers';
import type { CutPattern, CuttingProblem } from '@/lib/solvers/cutting/problem';
import { type Metres, type Millimetres, stripKgPerMetre } from '../units';
import { type Cut, type Group, limitCoils, type Supply } from './group';

/** A group as a cutting problem, and the way back. Lines of one width are one item, and like coils one kind of stock. */
export class Formulation {
  private readonly widths: Millimetres[];
  private readonly kinds: Supply[][];
  private readonly orderedKg: number;

  constructor(private readonly group: Group) {
    const lines = group.lines.filter((line) => !line.obstacle);
    this.widths = [...new Set(lines.map((line) => line.order.stripWidth))].sort((a, b) => b - a);
    this.orderedKg = sum(lines, (line) => line.metres * stripKgPerMetre(line.order.stripWidth, group.thickness));
    const usable = group.supplies.filter((supply) => supply.room > 0);
    this.kinds = [
      ...groupBy(usable, (supply) => `${supply.coil.width} ${supply.coil.weightKg} ${this.costOf(supply)}`).values(),
    ];
  }

  /** `metres` has an entry for each line of the group. */
  problem(metres: Metres[]): CuttingProblem {
    const { group } = this;
    const demands = new Map(this.widths.map((width) => [width, 0]));
    group.lines.forEach(({ order }, line) => {
      demands.set(order.stripWidth, (demands.get(order.stripWidth) ?? 0) + metres[line]);
    });
    return {
      items: this.widths.map((width) => ({ width, demand: roundTo(demands.get(width) ?? 0, 3) })),
      stock: this.kinds.map((like) => {
        const available = sum(like, (supply) => supply.available);
        return {
          width: like[0].coil.width,
          trim: 2 * group.edgeTrim,
          length: like[0].metres,
          cost: this.costOf(like[0]),
          available: available === Infinity ? undefined : available,
        };
      }),
      maxStrips: group.maxStrips,
      setupCost: { steel: 0, cost: group.rules.setupTonnes * group.pricePerTonne, setups: Math.ceil(this.orderedKg) }[
        group.goal
      ],
    };
  }

  /** The part of the goal's value that no plan can change, and that the solver's costs leave out. */
  get fixedCost(): number {
    return this.group.goal === 'cost' ? (this.scrapPrice * this.orderedKg) / 1000 : 0;
  }

  cuts(patterns: CutPattern[]): Cut[] {
    limitCoils(
      this.group,
      sum(patterns, (pattern) => pattern.count),
    );
    const cursors = this.kinds.map(() => ({ at: 0, taken: 0 }));
    return patterns.flatMap(({ stock, count, strips: copies }) => {
      const strips = this.widths.flatMap((width, item) => Array<Millimetres>(copies[item]).fill(width));
      const cursor = cursors[stock];
      return Array.from({ length: count }, () => {
        if (cursor.taken++ === this.kinds[stock][cursor.at].available)
          Object.assign(cursor, { at: cursor.at + 1, taken: 1 });
        return { supply: this.kinds[stock][cursor.at], strips };
      });
    });
  }

  private get scrapPrice(): number {
    return (this.group.pricePerTonne * this.group.rules.scrapValuePercent) / 100;
  }

  /**
   * All that is not ordered is sold back, so  net cost = Σ weight · (price − scrap price) + set-ups + a constant.
   * Surplus is valued as scrap here: a plan gains nothing by making strips that nobody ordered.
   */
  private costOf({ coil, pricePerTonne }: Supply): number {
    if (this.group.goal !== 'cost') return coil.weightKg;
    // A coil bought below the scrap price must still cost something, or a plan would slit it for nothing.
    return roundTo(
      (Math.max(pricePerTonne - this.scrapPrice, this.group.pricePerTonne / 100) * coil.weightKg) / 1000,
      4,
    );
  }
}
