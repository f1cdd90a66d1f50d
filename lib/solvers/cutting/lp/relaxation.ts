import type { Highs } from 'highs';
import { sum } from '@/lib/numbers';
import type { Effort } from '../../search/effort';
import type { Model } from '../model';
import { isCheaper, type Plan, type Residual, type Run } from '../plan';
import { fractionalBound, roundUpToStep, type Valuation, valueByArea } from './bound';
import { type Column, columnFor, Master, type MasterSolution } from './master';
import { priceKinds, QUICK } from './pricing';

export interface Relaxed {
  /** Proven by `valuation`, however early the solve ended. */
  bound: number;
  valuation: Valuation;
  /** A fractional plan; undefined when none was found, or the bound reached the cutoff first. */
  runs?: Run[];
  cost: number;
  /** False when the work ran out first. */
  converged: boolean;
}

export interface RelaxOptions {
  /** Give up once no plan can cost less than this. */
  cutoff?: number;
  /** Most search nodes for one knapsack. */
  nodeLimit?: number;
  /** Stop at this relative distance between the LP and its bound. */
  tolerance?: number;
  /** Prices to start from, such as those of a similar residual. */
  near?: Valuation;
  isSpent?: () => boolean;
}

/** Weight of the best prices so far in the point that is priced (Wentges 1997). */
const SMOOTHING = 0.7;

/** Column generation (Gilmore and Gomory 1961) over all stock kinds at once, on any residual of one model. */
export class Relaxation {
  private readonly master: Master;

  constructor(
    highs: Highs,
    private readonly model: Model,
    private readonly effort: Effort,
  ) {
    this.master = new Master(highs, model, effort);
  }

  get columns(): readonly Column[] {
    return this.master.columns;
  }

  solve(residual: Residual, start: Plan, options: RelaxOptions = {}): Relaxed {
    const { model, master, effort } = this;
    const { cutoff = Infinity, nodeLimit = QUICK, tolerance = 1e-9, isSpent = () => effort.stopped } = options;
    let valuation = options.near ?? valueByArea(model);
    let bound = fractionalBound(model, residual, valuation);
    const hopeless = (): boolean => !isCheaper(roundUpToStep(model, bound), cutoff);
    if (hopeless()) return { bound, valuation, cost: Infinity, converged: true };

    master.pose(residual);
    master.add(start.map((run) => columnFor(model, run.kind, run.pattern, residual.demands)));
    let solution = master.solve();
    let smoothing = SMOOTHING;
    let nodes = Math.min(QUICK, nodeLimit);
    while (solution && solution.cost - bound > tolerance * solution.cost && !isSpent()) {
      const prices = blend(valuation.prices, solution.prices, smoothing, residual.demands);
      const priced = priceKinds(model, residual, prices, nodes, effort);
      const tried = { prices, coilWorth: priced.map((kind) => kind.upperBound) };
      const triedBound = fractionalBound(model, residual, tried);
      if (triedBound > bound) [bound, valuation] = [triedBound, tried];
      if (hopeless()) return { bound, valuation, cost: Infinity, converged: true };

      const columns = priced.flatMap(({ patterns }, kind) =>
        patterns.map((pattern) => columnFor(model, kind, pattern, residual.demands)),
      );
      if (master.add(this.mostImproving(columns, solution)) > 0) {
        solution = master.solve();
        smoothing = Math.min(SMOOTHING, smoothing + 0.1);
      } else if (smoothing > 0) {
        smoothing = smoothing > 0.4 ? smoothing / 2 : 0;
      } else if (nodes < nodeLimit && priced.some((kind) => !kind.exact)) {
        nodes = Math.min(nodeLimit, nodes * 10);
      } else {
        break;
      }
    }
    const converged = !isSpent();
    if (!solution || solution.short) return { bound, valuation, cost: Infinity, converged };
    return { bound, valuation, runs: solution.runs, cost: solution.cost, converged };
  }

  dispose(): void {
    this.master.dispose();
  }

  /** reduced cost = coil cost − the kind's dual − Σ price · yield */
  private mostImproving(columns: Column[], { prices, kindPrices }: MasterSolution): Column[] {
    const { kinds, widths } = this.model;
    return columns
      .map((column) => {
        const worth = sum(column.pattern.items, (item, index) => prices[item] * column.yields[index]);
        const reducedCost = kinds[column.kind].cost - kindPrices[column.kind] - worth;
        return { column, gain: -reducedCost / worth };
      })
      .filter(({ gain }) => gain > 1e-9)
      .sort((a, b) => b.gain - a.gain)
      .slice(0, 20 + widths.length + kinds.length)
      .map(({ column }) => column);
  }
}

/** A valuation holds at any scale, so the centre is first scaled to the same total as the LP's prices. */
function blend(centre: number[], current: number[], weight: number, demands: number[]): number[] {
  const worthAt = (prices: number[]): number => sum(demands, (demand, item) => demand * prices[item]);
  const centreWorth = worthAt(centre);
  if (centreWorth <= 0) return current;
  const scale = (weight * (worthAt(current) || centreWorth)) / centreWorth;
  return current.map((price, item) => scale * centre[item] + (1 - weight) * price);
}
