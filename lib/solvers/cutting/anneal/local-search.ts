import { sum } from '@/lib/numbers';
import type { Context } from '../context';
import { scrapMatters, withAllScrap } from '../leftovers/costs';
import { PricedLayout } from '../leftovers/priced-layout';
import { patternWorth } from '../lp/pattern-program';
import { countsSetups, type Model } from '../model';
import {
  coilCount,
  isCheaper,
  type Plan,
  patternWidth,
  planCost,
  type Run,
  residualAfter,
  setupCount,
  slittingCost,
  surplusOf,
  tidy,
} from '../plan';
import { mergeSetups } from '../setups/merge';
import { Annealer, MANY_COILS, MOSTLY_STRIPS, type Prices, type Schedule, STRIPS_AND_COILS } from './annealer';
import { Layout } from './layout';
import { steelPrices } from './prices';

/** A plan that may be short or overhang, and by how much steel. */
export interface Candidate {
  plan: Plan;
  cost: number;
  violation: number;
}

/** Most slots changed in one run. The rest of a larger plan is held still. */
const MOST_SLOTS = 250;
const SPARE_SLOTS = 6;
/** Where a millimetre of unused width has a cost, a run must end cold enough to feel it. */
const COLD = 0.005;
/** A plan within this factor of the best is worth a long finish. */
const PROMISING = 1.01;
const FINISH: Omit<Schedule, 'moves'> = {
  mix: STRIPS_AND_COILS,
  temperature: [0.02, COLD],
  penalty: [10, 30],
  surplusLoss: [1, 1],
  budget: Infinity,
};

/** Local search needs prices, but no LP. */
type Means = Pick<Context, 'model' | 'random' | 'effort' | 'incumbent' | 'root'>;

export class LocalSearch {
  readonly prices: Prices;
  private readonly annealer: Annealer;
  private readonly allScrap?: Model;

  constructor(private readonly context: Means) {
    this.prices = steelPrices(context);
    if (scrapMatters(context.model)) this.allScrap = withAllScrap(context.model);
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
    const { model, incumbent, random } = this.context;
    const plan = mergeSetups(model, start, model.maxSetups);
    if (!Layout.suits(model) || plan.length === 0) {
      incumbent.offer(plan);
      const short = sum(residualAfter(model, plan).demands, (demand, item) => demand * this.prices.items[item]);
      return { plan, cost: planCost(model, plan), violation: short };
    }
    const shareSetups = countsSetups(model);
    const { held, free } = shareSetups ? this.splitSetups(plan, slots) : this.split(plan, slots);
    const heldCost = slittingCost(model, held);
    const inUse = shareSetups ? setupCount(free) : free.length;
    const wanted = setupShare ? Math.max(1, Math.round(setupShare * inUse)) : inUse + SPARE_SLOTS;
    const mostSlots = Math.min(model.maxSetups - setupCount(held), wanted);
    const target = residualAfter(model, held);
    let current = mergeSetups(model, free, mostSlots);
    let stage = { ...schedule, budget: schedule.budget - heldCost };

    if (model.leftovers && !incumbent.plan && random.chance(0.5)) {
      // Strict limits can make any legal plan hard to find, and until there is one, cost must not stand in the way.
      stage = { ...FINISH, moves: schedule.moves, temperature: [random.logBetween(2, 50), 0.5], penalty: [50, 50] };
    } else if (this.allScrap && !random.chance(trueCostShare(coilCount(current)))) {
      // With leftovers at their true value a spare coil is cheap, and a run freezes among the many loose plans.
      // So most runs value them as scrap, which presses towards tight plans, and only finish at the true costs.
      const rough = new Layout(this.allScrap, target, mostSlots).load(current, shareSetups);
      const budget =
        schedule.budget < Infinity ? slittingCost(this.allScrap, current) + SPARE_SLOTS * model.setupCost : Infinity;
      current = this.annealer.run(rough, { ...schedule, budget }, Infinity, 0) ?? rough.toPlan();
      const promising = planCost(model, tidy([...held, ...current])) < PROMISING * incumbent.cost;
      stage = { ...FINISH, moves: schedule.moves / (promising ? 4 : 20) };
    } else if (this.allScrap) {
      const unlimited = schedule.budget === Infinity;
      stage = {
        ...(unlimited ? schedule : FINISH),
        moves: schedule.moves,
        temperature: [unlimited ? schedule.temperature[0] : 0.06, COLD],
      };
    }
    const layout = model.leftovers
      ? new PricedLayout(
          model,
          model.leftovers,
          { ...target, demands: surplusOf(model, held).map((more) => -more) },
          mostSlots,
        )
      : new Layout(model, target, mostSlots);
    layout.load(current, shareSetups);

    const run = (next: Schedule): void => {
      const found = this.annealer.run(layout, next, incumbent.cost - heldCost, incumbent.bound - heldCost);
      if (found) incumbent.offer([...held, ...found]);
    };
    const candidate = (): Candidate => {
      const result = tidy([...held, ...layout.toPlan()]);
      return { plan: result, cost: planCost(model, result), violation: this.annealer.violation(layout) };
    };
    run(stage);
    const first = candidate();
    if (
      first.violation === 0 ||
      stage.budget < Infinity ||
      !isCheaper(first.cost + 2 * first.violation, incumbent.cost)
    )
      return first;
    // A plan that is nearly legal and worth having gets a second push, at a price that it cannot refuse.
    run({
      moves: schedule.moves / 3,
      mix: STRIPS_AND_COILS,
      temperature: this.allScrap ? [0.05, COLD] : [0.5, 0.2],
      penalty: [this.allScrap ? 10 : 50, 2000],
      surplusLoss: [1, 1],
      budget: incumbent.cost - heldCost,
    });
    return candidate();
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

/** In a plan of few coils, remnants and rewinding are much of the answer. */
function trueCostShare(coils: number): number {
  return Math.min(0.7, Math.max(0.04, 4 / coils ** 2));
}
