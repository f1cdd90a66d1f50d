import type { Candidate, LocalSearch } from './anneal/local-search';
import type { Context } from './context';
import { moveToCoils, roundRuns } from './genetic/variation';
import { greedyPlan } from './greedy';
import { justBelow, roundUpToStep } from './lp/bound';
import { type DiveOptions, dive } from './lp/dive';
import { columnFor } from './lp/master';
import { combineColumns, enumeratePatterns } from './lp/pattern-program';
import { coilCount, isMet, type Plan, type Residual, residualAfter, setupCount, stockCost, wholeProblem } from './plan';

/** The ways to a plan that need no population. With these alone, the engine is the `cg` method. */
export class Operators {
  private proofWork = 100_000;
  private coilSetWork = 30_000;
  /** Coils that `boundByCoils` found workable, not yet tried. */
  private cheapestSet?: number[];

  constructor(
    private readonly context: Context,
    private readonly localSearch: LocalSearch,
  ) {}

  /** Annealing runs start short, for a good plan early, and may lengthen as the search goes on. Bars gain more from dives. */
  moves(plan: Plan, slots = 250): number {
    const { model, random, effort } = this.context;
    const least = 30_000 + 2000 * Math.min(slots, coilCount(plan));
    return random.logBetween(least, Math.max(least, Math.min((model.unitLengths ? 2 : 10) * least, effort.spent * 2)));
  }

  /** Rounds the root LP at random, and anneals the result. */
  roundRoot(): Candidate {
    const { model, root, random, incumbent } = this.context;
    const plan = root.runs ? roundRuns(model, root.runs, random) : (incumbent.plan ?? greedyPlan(model));
    return this.localSearch.economise(plan, this.moves(plan));
  }

  /** A dive from the root, for longer as the search goes on, with local search on its plan. */
  dive(): Candidate {
    const { random, effort } = this.context;
    return this.improve(this.complete([], random.logBetween(1e5, 1e5 + effort.spent / 4)));
  }

  /** Dives from `fixed` for a cheaper plan. Returns that plan, or else the deepest start of one, finished greedily. */
  complete(
    fixed: Plan,
    work: number,
    options: Partial<DiveOptions> = {},
    within: Residual = wholeProblem(this.context.model),
  ): Plan {
    const { model, relaxation, random, effort, incumbent, root } = this.context;
    const residual = residualAfter(model, fixed, within);
    const { plan, deepest } = dive(model, relaxation, random, residual, {
      cutoff: model.unitLengths ? incumbent.stockCutoff - stockCost(model, fixed) : Infinity,
      discrepancies: model.unitLengths ? 2 : 0,
      noise: random.between(0, 0.8),
      near: root.valuation,
      start: root.runs,
      isSpent: effort.allow(work),
      ...options,
    });
    const start = [...fixed, ...(plan ?? deepest)];
    const whole = [...start, ...greedyPlan(model, residualAfter(model, start))];
    incumbent.offer(whole);
    return whole;
  }

  /** Anneals a plan towards one that beats the best. */
  improve(plan: Plan): Candidate {
    const { model, random } = this.context;
    const slots = model.unitLengths ? Math.round(random.logBetween(10, 80)) : Math.round(random.logBetween(12, 250));
    return model.unitLengths && this.context.incumbent.plan
      ? this.undercut(plan, slots)
      : this.localSearch.economise(plan, this.moves(plan, slots), slots);
  }

  /** Tries a plan in fewer set-ups, mostly only a few fewer. Under a bare cap, it rearranges them. */
  consolidate(plan: Plan): Candidate {
    const { model, random, incumbent } = this.context;
    const leastShare = model.setupCost > 0 ? Math.min(1, incumbent.setupBound / setupCount(plan)) : 1;
    return this.localSearch.consolidate(plan, this.moves(plan), leastShare ** (random.fraction() ** 2));
  }

  /** Changes a few coils so that the plan would beat the best, and anneals to make the strips fit them. */
  undercut(plan: Plan, slots?: number): Candidate {
    const { model, random, incumbent, coilSets } = this.context;
    const coilsCost = stockCost(model, incumbent.plan ?? []);
    const gap = model.leftovers ? coilsCost - incumbent.stockBound : incumbent.cost - incumbent.bound;
    const extras = incumbent.cost - coilsCost;
    const budget = Math.min(justBelow(model, incumbent.cost), incumbent.cost - gap * random.fraction() ** 3);
    const counts = Number.isFinite(budget) ? coilSets.near(plan, budget - extras, random) : undefined;
    if (!counts) return this.localSearch.economise(plan, this.moves(plan), slots);
    const moved = moveToCoils(model, plan, counts, random);
    return this.localSearch.fit(moved, this.moves(moved), budget, slots);
  }

  /** Raises the bound to the cost of the cheapest coils that obey every cut, and cuts those off if the LP cannot slit them. */
  boundByCoils(): void {
    const { model, incumbent, coilSets, root } = this.context;
    const before = incumbent.bound;
    const { counts, bound } = coilSets.cheapest(justBelow(model, incumbent.stockCutoff), this.coilSetWork);
    incumbent.raiseBound(Math.min(bound, incumbent.stockCutoff));
    const refuted = counts !== undefined && coilSets.test(counts, root.runs ?? []).refuted;
    if (!refuted) this.cheapestSet = counts;
    if (!refuted && incumbent.bound === before) this.coilSetWork *= 2;
  }

  /** Chooses the coils first, cheaper than the best plan's, and then solves the LP on those alone and rounds it. */
  fromCoils(): Candidate | undefined {
    const { model, incumbent, coilSets, root, random } = this.context;
    const budget = justBelow(model, incumbent.stockCutoff);
    const target = Math.min(budget, roundUpToStep(model, random.between(incumbent.stockBound, budget)) * (1 + 1e-11));
    if (!root.runs || !Number.isFinite(budget)) return undefined;
    const counts = this.cheapestSet ?? coilSets.near(roundRuns(model, root.runs, random), target, random);
    this.cheapestSet = undefined;
    const runs = counts && coilSets.test(counts, root.runs).runs;
    if (!counts || !runs) return undefined;
    const only = { ...wholeProblem(model), most: counts };
    const start = model.unitLengths
      ? this.complete([], 100_000, { start: runs }, only)
      : roundRuns(model, runs, random);
    if (incumbent.settled) return undefined;
    const plan = moveToCoils(model, start, counts, random);
    const slots = model.unitLengths ? 40 : undefined;
    return this.localSearch.fit(plan, this.moves(plan, slots), justBelow(model, incumbent.cost), slots);
  }

  /** Frees part of the best plan, and refills it by an integer program over the pattern pool and the given plans' patterns. */
  recombine(plans: Plan[]): void {
    const { highs, model, incumbent, relaxation, random, effort, root } = this.context;
    if (!incumbent.plan) return;
    const { held } = this.localSearch.split(incumbent.plan, Math.round(random.logBetween(8, 60)));
    const residual = residualAfter(model, held);
    const budget = justBelow(model, incumbent.stockCutoff) - stockCost(model, held);
    if (isMet(residual)) return void incumbent.offer(held);
    const cutoff = incumbent.stockCutoff - stockCost(model, held);
    if (!relaxation.solve(residual, incumbent.plan, { cutoff, near: root.valuation, tolerance: 1e-6 }).runs) return;
    const columns = new Map(
      [...relaxation.columns, ...plans.flat()]
        .filter(
          ({ kind, pattern }) => residual.most[kind] > 0 && pattern.items.every((item) => residual.demands[item] > 0),
        )
        .map(({ kind, pattern }) => columnFor(model, kind, pattern, residual.demands))
        .map((column) => [`${column.kind} ${column.pattern.key}`, column]),
    );
    const { plan } = combineColumns(highs, model, residual, [...columns.values()], budget, 200_000, effort);
    if (plan) incumbent.offer([...held, ...plan]);
  }

  /** Solves the problem exactly where few patterns could be in a better plan, with twice the work at each try. */
  prove(): void {
    const { highs, model, incumbent, root, effort } = this.context;
    const whole = wholeProblem(model);
    const cutoff = incumbent.stockCutoff;
    const budget = justBelow(model, cutoff);
    const patterns = enumeratePatterns(
      model,
      whole,
      root.valuation,
      budget,
      Math.min(20_000, this.proofWork / 100),
      effort,
    );
    if (patterns) {
      const columns = patterns.map(({ kind, pattern }) => columnFor(model, kind, pattern, whole.demands));
      const { plan, bound } = combineColumns(highs, model, whole, columns, budget, this.proofWork, effort);
      if (plan) incumbent.offer(plan);
      incumbent.raiseBound(Math.min(bound, cutoff));
    }
    this.proofWork *= 2;
  }
}
