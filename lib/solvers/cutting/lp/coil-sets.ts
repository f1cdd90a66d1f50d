import type { Highs } from 'highs';
import { largest, range, sum } from '@/lib/numbers';
import type { Effort } from '../../search/effort';
import type { Random } from '../../search/random';
import type { Model } from '../model';
import { coilCounts, type Plan, wholeProblem } from '../plan';
import { fractionalBound, type Valuation } from './bound';
import { solveIntegerProgram } from './integer-program';
import { priceKinds, THOROUGH } from './pricing';
import type { Relaxation, Relaxed } from './relaxation';

interface Exchange {
  changes: [kind: number, by: number][];
  share: number;
}

const MOST_CUTS = 200;
/** Free coils without limit could otherwise be added without end. */
const MOST_ADDED = 50;
const PROPOSALS = 200;

/**
 * Chooses how many coils of each kind to use, which alone decides the cost.
 *
 * Each set that the LP cannot slit yields a cut, Σ coils(k) · share(k) ≥ 1, that every workable set
 * obeys (Benders 1962). The cuts steer the search to promising sets, and the cheapest set that obeys
 * them all is a lower bound.
 */
export class CoilSets {
  private readonly cuts: number[][] = [];

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly relaxation: Relaxation,
    private readonly effort: Effort,
  ) {}

  addCut({ prices, coilWorth }: Valuation): void {
    const need = sum(this.model.demands, (demand, item) => demand * prices[item]);
    if (need <= 0) return;
    // The first two come from the root, and stay.
    if (this.cuts.length >= MOST_CUTS) this.cuts.splice(2, 1);
    this.cuts.push(coilWorth.map((worth) => worth / need));
  }

  /** The LP on these coils alone. When it proves them too few, the proof becomes a cut. */
  test(counts: number[], guide: Plan): Relaxed & { refuted: boolean } {
    const { model, effort } = this;
    const whole = wholeProblem(model);
    const only = { ...whole, most: counts };
    const relaxed = this.relaxation.solve(only, guide, {
      tolerance: model.unitLengths ? 1e-7 : 1e-3,
      nodeLimit: THOROUGH / 100,
    });
    const refuted = fractionalBound(model, only, relaxed.valuation) === Infinity;
    if (refuted) {
      const { prices, coilWorth } = relaxed.valuation;
      // Kinds outside the set were not priced, and the cut must hold for them too.
      const others = priceKinds(
        model,
        { ...whole, most: counts.map((count) => Number(count === 0)) },
        prices,
        THOROUGH / 100,
        effort,
      );
      this.addCut({
        prices,
        coilWorth: counts.map((count, kind) => (count > 0 ? coilWorth[kind] : others[kind].upperBound)),
      });
    }
    return { ...relaxed, refuted };
  }

  /** The cheapest set within `budget` that obeys every cut, and a bound on the stock cost of any plan within it. */
  cheapest(budget: number, work: number): { counts?: number[]; bound: number } {
    const { kinds, demands } = this.model;
    const costUnit = largest(kinds.map((kind) => kind.cost)) / 1000 || 1;
    // Rows in coils rather than in shares, so that HiGHS's tolerance is a sliver of a coil.
    const scales = this.cuts.map((cut) => 1 / (largest(cut) || 1));
    const rows = [
      ...scales.map((scale) => ({ least: scale * (1 - 1e-10), most: Infinity })),
      { least: 0, most: budget / costUnit },
    ];
    const columns = kinds.map(({ cost, length, available }, kind) => ({
      cost: cost / costUnit,
      most: Math.min(
        available,
        sum(demands, (demand) => Math.ceil(demand / length)),
      ),
      rows: range(rows.length),
      // HiGHS drops tiny coefficients, which would tighten a cut; raising them only loosens it.
      values: [...this.cuts.map((cut, index) => Math.max(1e-7, cut[kind] * scales[index])), cost / costUnit],
    }));
    const { counts, bound } = solveIntegerProgram(this.highs, { rows, columns }, work, this.effort);
    return { counts, bound: bound * costUnit * (1 - 1e-12) };
  }

  /** A set within `budget` that obeys every cut, a few exchanges away from the plan's, with room to spare. */
  near(base: Plan, budget: number, random: Random): number[] | undefined {
    const { kinds } = this.model;
    if (budget <= 0) return undefined;
    const counts = coilCounts(this.model, base);
    const costs = kinds.map((kind) => kind.cost);
    const total = (values: number[]): number => sum(counts, (count, kind) => count * values[kind]);
    const dearest = largest(costs);
    for (let excess = total(costs) - budget; excess > dearest; excess = total(costs) - budget) {
      const kind = random.weighted(counts);
      counts[kind] -= Math.min(counts[kind], Math.ceil(excess / dearest / 4));
    }
    let share = 0;
    for (let rounds = random.logBetween(1, 30); rounds >= 1; rounds--) {
      const exchange = this.bestExchange(counts, budget - total(costs), this.cuts.map(total), share, random);
      if (!exchange) continue;
      for (const [kind, by] of exchange.changes) counts[kind] += by;
      share = exchange.share;
    }
    return share >= 1 - 1e-9 ? counts : undefined;
  }

  /**
   * Of a sample of exchanges, the one that leaves the tightest cut loosest. Each changes a few kinds at
   * random, and spends what money is then left on one more.
   */
  private bestExchange(
    counts: number[],
    money: number,
    shares: number[],
    toBeat: number,
    random: Random,
  ): Exchange | undefined {
    const { kinds, unitLengths } = this.model;
    const used = range(kinds.length).filter((kind) => counts[kind] > 0);
    const spare = range(kinds.length).filter((kind) => counts[kind] < kinds[kind].available);
    let best: Exchange | undefined;
    for (let proposal = 0; proposal < PROPOSALS && used.length > 0; proposal++) {
      const changes: Exchange['changes'] = [];
      let left = money;
      for (let step = random.below(5); step >= -1; step--) {
        const removes = step >= 0 && step % 2 === 0;
        const kind = random.pick(removes || spare.length === 0 ? used : spare);
        if (changes.some(([other]) => other === kind)) continue;
        const { cost, available } = kinds[kind];
        // The cost of many like coils comes out even only in larger steps.
        const size =
          unitLengths && counts[kind] > 20 ? Math.floor(random.logBetween(1, 16)) : 1 + Number(random.chance(0.15));
        const wanted = step < 0 ? Math.floor(left / cost) || 0 : removes ? -size : size;
        const by = Math.max(-counts[kind], Math.min(available - counts[kind], wanted, MOST_ADDED));
        changes.push([kind, by]);
        left -= by * cost;
      }
      if (left < 0) continue;
      let share = Infinity;
      for (let cut = 0; cut < shares.length && share > (best?.share ?? toBeat); cut++) {
        let changed = shares[cut];
        for (const [kind, by] of changes) changed += by * this.cuts[cut][kind];
        share = Math.min(share, changed);
      }
      if (share > (best?.share ?? toBeat)) best = { changes, share };
    }
    this.effort.add(PROPOSALS / 2 + (this.cuts.length * kinds.length) / 50);
    return best;
  }
}
