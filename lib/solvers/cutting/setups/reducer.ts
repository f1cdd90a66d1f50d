import { groupBy, range, sum } from '@/lib/numbers';
import { Annealer, type Prices, STRIPS_AND_COILS } from '../anneal/annealer';
import { Layout } from '../anneal/layout';
import type { Context } from '../context';
import { countsSetups } from '../model';
import {
  coilCount,
  coilCounts,
  isCheaper,
  isMet,
  type Plan,
  planCost,
  type Residual,
  residualAfter,
  setupCount,
  stockCost,
  tidy,
} from '../plan';
import { fillBatches, regroup } from './batches';
import { mergeSetups } from './merge';
import { sequentialPlan } from './sequential';

interface Neighbourhood {
  /** Range of how many set-ups it frees at a time. */
  sizes: [number, number];
  /** Slits the coils of `free` anew in at most `most` set-ups. */
  reslit: (free: Plan, target: Residual, most: number) => Plan | undefined;
  /** Its share of the work, which grows with each set-up that it saves. */
  share: number;
  spent: number;
}

/** Moves that keep the number of set-ups lead off a plateau. */
const SIDEWAYS = 0.5;
const REGROUPINGS = 20;
const BATCH_NODES = 2000;
const TAIL = 5;
const PENALTY = 50;

/** Lowers the number of set-ups by freeing a few related ones and slitting their coils with fewer. */
export class SetupReducer {
  private current: Plan = [];
  private readonly annealer: Annealer;
  private readonly neighbourhoods: Neighbourhood[];

  constructor(
    private readonly context: Context,
    prices: Prices,
  ) {
    const { model, random, effort } = context;
    this.annealer = new Annealer(model, prices, random, effort);
    // The first two need runs of like coils; annealing suits a yard where every coil differs.
    const share = model.unitLengths ? 3 : 0.3;
    this.neighbourhoods = [
      { sizes: [4, 200], reslit: (...given) => this.sequential(...given), share, spent: 0 },
      { sizes: [3, 10], reslit: (...given) => this.byBatches(...given), share, spent: 0 },
      { sizes: [3, 12], reslit: (...given) => this.anneal(...given), share: 1 / share, spent: 0 },
    ];
  }

  step(): void {
    const { model, incumbent, random, effort } = this.context;
    const before = effort.spent;
    effort.add(20);
    if (!incumbent.plan?.length) return;
    const behind =
      isCheaper(incumbent.cost, planCost(model, this.current)) || incumbent.setups < setupCount(this.current);
    if (behind || this.current.length === 0) this.current = incumbent.plan;

    const neighbourhood = this.neighbourhoods.reduce((a, b) => (b.spent / b.share < a.spent / a.share ? b : a));
    const { held, free } = this.release(Math.round(random.logBetween(...neighbourhood.sizes)));
    const target = residualAfter(model, held);
    const { coils, most } = this.trade(free, target, setupCount(held));
    const found = isMet(target)
      ? []
      : most > 0 && coils.length > 0
        ? neighbourhood.reslit(coils, target, most)
        : undefined;
    neighbourhood.spent += effort.spent - before;
    if (!found) return;
    const plan = tidy([...held, ...found]);
    if (isCheaper(incumbent.cost, planCost(model, plan)) || setupCount(plan) > model.maxSetups) return;
    this.current = plan;
    if (incumbent.offer(plan)) neighbourhood.share++;
  }

  /** Frees set-ups that share items, and rather the little used. */
  private release(size: number): { held: Plan; free: Plan } {
    const { random, effort } = this.context;
    const setups = random.shuffled([...groupBy(this.current, (run) => run.pattern.key).values()]);
    const chosen = setups.splice(0, 1);
    const items = new Set<number>();
    while (chosen.length < size && setups.length > 0) {
      for (const item of chosen[chosen.length - 1][0].pattern.items) items.add(item);
      const weights = setups.map(
        (runs) => (runs[0].pattern.items.some((item) => items.has(item)) ? 5 : 1) / coilCount(runs) ** 0.3,
      );
      chosen.push(...setups.splice(random.weighted(weights), 1));
      effort.add(setups.length / 3);
    }
    return { held: setups.flat(), free: chosen.flat() };
  }

  /** The coils and the number of set-ups to try for. Where set-ups have a cost or a cap, one may be traded for the other. */
  private trade(free: Plan, target: Residual, heldSetups: number): { coils: Plan; most: number } {
    const { model, random } = this.context;
    const size = setupCount(free);
    if (!countsSetups(model) || random.chance(0.4))
      return { coils: free, most: random.chance(SIDEWAYS) ? size : size - 1 };

    const at = random.below(free.length);
    const { kind, count } = free[at];
    const setupsPerCoil = model.kinds[kind].cost / model.setupCost;
    const changed = (by: number): Plan => tidy(free.with(at, { ...free[at], count: count + by }));
    if (model.setupCost === 0 || random.chance(0.5)) {
      const fewer = Math.floor(random.logBetween(1, count + 1));
      const affordable = Math.min(size, Math.floor(fewer * setupsPerCoil) || 0);
      return {
        coils: changed(-fewer),
        most: Math.min(model.maxSetups - heldSetups, size + random.below(affordable + 1)),
      };
    }
    const saved = 1 + random.below(size - 1);
    const spare = target.most[kind] - coilCounts(model, free)[kind];
    const affordable = Math.min(spare, coilCount(free), Math.floor(saved / setupsPerCoil));
    return { coils: changed(affordable > 0 ? 1 + random.below(affordable) : 0), most: size - saved };
  }

  private sequential(free: Plan, target: Residual, most: number): Plan | undefined {
    const { model, root } = this.context;
    const coils = { ...target, most: coilCounts(model, free) };
    const plan = sequentialPlan(this.context, coils, root.valuation, most);
    const left = residualAfter(model, plan, coils);
    if (isMet(left)) return plan;
    if (sum(left.most, (count) => count) > 0) return undefined;
    // The last few patterns get what the others left, and annealing often makes that fit.
    const tail = plan.splice(-TAIL);
    const mended = this.anneal(tail, residualAfter(model, plan, coils), most - plan.length);
    return mended && [...plan, ...mended];
  }

  private byBatches(free: Plan, target: Residual, most: number): Plan | undefined {
    const { random, root } = this.context;
    for (const _ of range(REGROUPINGS)) {
      const batches = regroup(free, most, random);
      const plan = batches && fillBatches(this.context, target.demands, batches, root.valuation, BATCH_NODES);
      if (plan) return plan;
    }
    return undefined;
  }

  private anneal(free: Plan, target: Residual, most: number): Plan | undefined {
    const { model, random } = this.context;
    if (!Layout.suits(model)) return undefined;
    const layout = new Layout(model, target, most).load(mergeSetups(model, free, most), true);
    const budget = (stockCost(model, free) + most * model.setupCost) * (1 + 1e-11);
    const hot = (coilCount(free) / most) * random.logBetween(0.02, 0.1);
    const cold = model.unitLengths ? 0.02 : 0.004;
    const moves = random.logBetween(1000, model.unitLengths ? 10_000 : 30_000) * most;
    return this.annealer.run(
      layout,
      {
        moves,
        mix: STRIPS_AND_COILS,
        temperature: [PENALTY * hot, PENALTY * cold],
        penalty: [PENALTY, PENALTY],
        surplusLoss: [1, 1],
        budget,
      },
      budget * (1 + 1e-9),
      budget,
    );
  }
}
