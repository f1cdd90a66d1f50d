import { sum } from '@/lib/numbers';
import type { Context } from '../context';
import { patternWorth } from '../lp/pattern-program';
import { countsSetups } from '../model';
import {
  coilCount,
  isCheaper,
  type Plan,
  patternWidth,
  planCost,
  type Run,
  residualAfter,
  setupCount,
  tidy,
} from '../plan';
import { mergeSetups } from '../setups/merge';
import { Annealer, MANY_COILS, MOSTLY_STRIPS, type Prices, type Schedule, STRIPS_AND_COILS } from './annealer';
import { Layout } from './layout';

/** A plan that may be short or overhang, and by how much steel. */
export interface Candidate {
  plan: Plan;
  cost: number;
  violation: number;
}

/** Most slots changed in one run. The rest of a larger plan is held still. */
const MOST_SLOTS = 250;
const SPARE_SLOTS = 6;
/** The share of an item's price that follows its width, so that no item is free to drop. */
const PRICE_BY_WIDTH = 0.15;

/** Local search needs prices, but no LP. */
type Means = Pick<Context, 'model' | 'random' | 'effort' | 'incumbent' | 'root'>;

export class LocalSearch {
  readonly prices: Prices;
  private readonly annealer: Annealer;

  constructor(private readonly context: Means) {
    this.prices = steelPrices(context);
    this.annealer = new Annealer(context.model, this.prices, context.random, context.effort);
  }

  /** Anneals with the coils free to change, trading cost against violation ever more strictly. */
  economise(plan: Plan, moves: number, slots = MOST_SLOTS): Candidate {
    const { random } = this.context;
    const hot = random.logBetween(0.01, 0.12);
    return this.anneal(plan, slots, {
      moves,
      mix: STRIPS_AND_COILS,
      temperature: [hot, Math.min(hot, random.logBetween(0.005, 0.03))],
      penalty: [random.logBetween(1.5, 8), 10],
      surplusLoss: [random.logBetween(0.1, 1), 1],
      budget: Infinity,
    });
  }

  /** Anneals towards a legal plan on coils that cost at most `budget`. Cost hardly counts below that. */
  fit(plan: Plan, moves: number, budget: number, slots = MOST_SLOTS): Candidate {
    const { random, model } = this.context;
    const penalty = 50;
    const hot = random.logBetween(0.005, 0.05);
    const cold = hot / random.logBetween(4, model.unitLengths ? 100 : 15);
    return this.anneal(plan, slots, {
      moves,
      mix: MOSTLY_STRIPS,
      temperature: [penalty * hot, penalty * cold],
      penalty: [penalty, penalty],
      surplusLoss: [1, 1],
      budget,
    });
  }

  /**
   * Anneals in only a share of the set-ups. A strip then weighs as much as all its coils, so the run
   * starts hotter and balances by moving coils.
   */
  consolidate(plan: Plan, moves: number, setupShare: number): Candidate {
    const { random } = this.context;
    const hot = (coilCount(plan) / setupCount(plan) / setupShare) * random.logBetween(0.015, 0.2);
    const schedule: Schedule = {
      moves,
      mix: MANY_COILS,
      temperature: [hot, Math.min(hot, 0.02)],
      penalty: [random.logBetween(0.2, 3), 10],
      surplusLoss: [random.logBetween(0.1, 1), 1],
      budget: Infinity,
    };
    return this.anneal(plan, MOST_SLOTS, schedule, setupShare);
  }

  private anneal(start: Plan, slots: number, schedule: Schedule, setupShare?: number): Candidate {
    const { model, incumbent } = this.context;
    const plan = mergeSetups(model, start, model.maxSetups);
    if (!Layout.suits(model) || plan.length === 0) {
      incumbent.offer(plan);
      const short = sum(residualAfter(model, plan).demands, (demand, item) => demand * this.prices.items[item]);
      return { plan, cost: planCost(model, plan), violation: short };
    }
    const shareSetups = countsSetups(model);
    const { held, free } = shareSetups ? this.splitSetups(plan, slots) : this.split(plan, slots);
    const heldCost = planCost(model, held);
    const inUse = shareSetups ? setupCount(free) : free.length;
    const wanted = setupShare ? Math.max(1, Math.round(setupShare * inUse)) : inUse + SPARE_SLOTS;
    const mostSlots = Math.min(model.maxSetups - setupCount(held), wanted);
    const layout = new Layout(
      model,
      residualAfter(model, held),
      mergeSetups(model, free, mostSlots),
      mostSlots,
      shareSetups,
    );

    const run = (stage: Schedule): void => {
      const found = this.annealer.run(layout, stage, incumbent.cost - heldCost, incumbent.bound - heldCost);
      if (found) incumbent.offer([...held, ...found]);
    };
    run({ ...schedule, budget: schedule.budget - heldCost });
    // A plan that is nearly legal and worth having gets a second push, at a price that it cannot refuse.
    const violation = this.annealer.violation(layout);
    if (
      violation > 0 &&
      schedule.budget === Infinity &&
      isCheaper(heldCost + layout.cost + 2 * violation, incumbent.cost)
    ) {
      const budget = incumbent.cost - heldCost;
      run({
        moves: schedule.moves / 3,
        mix: STRIPS_AND_COILS,
        temperature: [0.5, 0.2],
        penalty: [50, 2000],
        surplusLoss: [1, 1],
        budget,
      });
    }
    const result = tidy([...held, ...layout.toPlan()]);
    return { plan: result, cost: planCost(model, result), violation: this.annealer.violation(layout) };
  }

  /** As `split`, but a set-up is freed or held with all its coils. */
  private splitSetups(plan: Plan, slots: number): { held: Plan; free: Plan } {
    if (setupCount(plan) <= slots) return { held: [], free: plan };
    const keys = new Set(this.split(plan, slots).free.map((run) => run.pattern.key));
    return {
      held: plan.filter((run) => !keys.has(run.pattern.key)),
      free: plan.filter((run) => keys.has(run.pattern.key)),
    };
  }

  /** Frees up to `slots` single coils: those that overhang, and then mostly the wasteful. */
  split(plan: Plan, slots: number): { held: Plan; free: Plan } {
    const { model, random, root } = this.context;
    const singles = (run: Run, count: number): Plan => Array<Run>(count).fill({ ...run, count: 1 });
    if (coilCount(plan) <= slots) return { held: [], free: plan.flatMap((run) => singles(run, run.count)) };

    const tickets = plan.flatMap((run, index) => {
      const overhangs = patternWidth(model, run.pattern) > model.kinds[run.kind].width;
      const worth = patternWorth(model, run.kind, run.pattern, model.demands, root.valuation.prices);
      const waste = Math.max(0, 1 - worth / (root.valuation.coilWorth[run.kind] || Infinity));
      // Further coils of one run add less choice than the first.
      return Array.from({ length: Math.min(run.count, slots) }, (_, copy) => ({
        index,
        rank: overhangs ? -1 : (random.fraction() * (1 + copy)) / (0.01 + waste),
      }));
    });
    const freed = plan.map(() => 0);
    tickets.sort((a, b) => a.rank - b.rank);
    for (const [place, { index, rank }] of tickets.entries()) if (place < slots || rank < 0) freed[index]++;
    return {
      held: plan.map((run, index) => ({ ...run, count: run.count - freed[index] })).filter((run) => run.count > 0),
      free: plan.flatMap((run, index) => singles(run, freed[index])),
    };
  }
}

function steelPrices({ model, root }: Means): Prices {
  const { widths, demands, kinds } = model;
  const neededArea = sum(demands, (demand, item) => demand * widths[item]);
  const stockArea = sum(kinds, (kind) => kind.width * kind.length);
  const area =
    (root.bound > 0 ? root.bound / neededArea : sum(kinds, (kind) => kind.cost) / stockArea) || 1 / stockArea;
  const rootWorth = sum(demands, (demand, item) => demand * root.valuation.prices[item]);
  const byWidth = rootWorth > 0 ? PRICE_BY_WIDTH : 1;
  const scale = ((1 - byWidth) * area * neededArea) / (rootWorth || 1);
  const meanWidth = neededArea / sum(demands, (demand) => demand);
  return {
    items: widths.map((width, item) => byWidth * area * width + scale * root.valuation.prices[item]),
    area,
    strip: (area * meanWidth * sum(kinds, (kind) => kind.length)) / kinds.length,
  };
}
