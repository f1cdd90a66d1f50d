import { groupBy, sum } from '@/lib/numbers';
import { surplusCost, wasteRate } from './leftovers/costs';
import type { Model } from './model';

/** The strips across one coil: `counts[n]` strips of `items[n]`, with items ascending. */
export interface Pattern {
  items: number[];
  counts: number[];
  /** Equal for equal patterns. */
  key: string;
}

/** `count` coils of one kind, all slit to one pattern. */
export interface Run {
  kind: number;
  count: number;
  pattern: Pattern;
  /** What is slit of each coil, when the rest is rewound. */
  length?: number;
}

export type Plan = Run[];

/** What is still to be made, and the most coils of each kind that may make it. */
export interface Residual {
  demands: number[];
  most: number[];
}

/** Entries are [item, strips], in any order; an item may repeat. */
export function patternOf(entries: Iterable<readonly [number, number]>): Pattern {
  const items: number[] = [];
  const counts: number[] = [];
  for (const [item, count] of [...entries].sort((a, b) => a[0] - b[0])) {
    if (count <= 0) continue;
    if (items.at(-1) === item) {
      counts[counts.length - 1] += count;
    } else {
      items.push(item);
      counts.push(count);
    }
  }
  return { items, counts, key: `${items}x${counts}` };
}

export function entriesOf(pattern: Pattern): [number, number][] {
  return pattern.items.map((item, index) => [item, pattern.counts[index]]);
}

export function patternWidth(model: Model, { items, counts }: Pattern): number {
  return sum(items, (item, index) => model.widths[item] * counts[index]);
}

export function stripCount(pattern: Pattern): number {
  return sum(pattern.counts, (count) => count);
}

/** What each strip of one of the run's coils yields. */
export function lengthOf(model: Model, run: Run): number {
  return run.length ?? model.kinds[run.kind].length;
}

export function stockCost(model: Model, plan: Plan): number {
  return sum(plan, (run) => run.count * model.kinds[run.kind].cost);
}

export function setupCount(plan: Plan): number {
  return new Set(plan.map((run) => run.pattern.key)).size;
}

/** The cost of edge trim, spare width and rewound steel. */
export function wasteCost(model: Model, plan: Plan): number {
  const { leftovers, kinds } = model;
  if (!leftovers) return 0;
  return sum(plan, (run) => {
    const { kind, count, pattern } = run;
    const rate = wasteRate(leftovers, kind, kinds[kind].width - patternWidth(model, pattern), stripCount(pattern));
    const length = lengthOf(model, run);
    return count * (length * rate + (kinds[kind].length - length) * leftovers.kinds[kind].rewindCost);
  });
}

/** The part of the cost that adds up over parts of a plan that share no set-up: all but that of surplus. */
export function slittingCost(model: Model, plan: Plan): number {
  return stockCost(model, plan) + (model.setupCost && model.setupCost * setupCount(plan)) + wasteCost(model, plan);
}

export function planCost(model: Model, plan: Plan): number {
  const { leftovers } = model;
  const surplus = leftovers ? sum(surplusOf(model, plan), (more, item) => surplusCost(leftovers.items[item], more)) : 0;
  return slittingCost(model, plan) + surplus;
}

export function coilCount(plan: Plan): number {
  return sum(plan, (run) => run.count);
}

/** Coils of each kind. */
export function coilCounts(model: Model, plan: Plan): number[] {
  const counts = model.kinds.map(() => 0);
  for (const { kind, count } of plan) counts[kind] += count;
  return counts;
}

/** Merges equal runs, and drops those that cut nothing. */
export function tidy(plan: Plan): Plan {
  const cutting = plan.filter((run) => run.count > 0 && run.pattern.items.length > 0);
  return [...groupBy(cutting, (run) => `${run.kind} ${run.pattern.key} ${run.length ?? ''}`).values()].map((like) => ({
    ...like[0],
    count: coilCount(like),
  }));
}

export function wholeProblem(model: Model): Residual {
  return {
    demands: [...model.demands],
    most: model.kinds.map((kind) => kind.available),
  };
}

export function residualAfter(model: Model, plan: Plan, before: Residual = wholeProblem(model)): Residual {
  const demands = [...before.demands];
  const most = [...before.most];
  for (const run of plan) {
    const { kind, count, pattern } = run;
    const length = count * lengthOf(model, run);
    pattern.items.forEach((item, index) => {
      demands[item] = Math.max(0, demands[item] - pattern.counts[index] * length);
    });
    most[kind] -= count;
  }
  return { demands, most };
}

export function isMet(residual: Residual): boolean {
  return residual.demands.every((demand) => demand === 0);
}

/** Length made of each item beyond its demand; negative where the plan is short. */
export function surplusOf(model: Model, plan: Plan): number[] {
  const surplus = model.demands.map((demand) => -demand);
  for (const run of plan) {
    const length = run.count * lengthOf(model, run);
    run.pattern.items.forEach((item, index) => {
      surplus[item] += run.pattern.counts[index] * length;
    });
  }
  return surplus;
}

/** Takes out every strip that no demand needs. A set-up loses a strip on all its coils or none, so set-ups never multiply. */
export function withoutNeedlessStrips(model: Model, plan: Plan): Plan {
  const surplus = surplusOf(model, plan);
  const trimmed = [...groupBy(plan, (run) => run.pattern.key).values()].flatMap((runs) => {
    const length = sum(runs, (run) => run.count * model.kinds[run.kind].length);
    const pattern = patternOf(
      entriesOf(runs[0].pattern).map(([item, count]) => {
        const needless = Math.min(count, Math.floor(surplus[item] / length));
        surplus[item] -= needless * length;
        return [item, count - needless];
      }),
    );
    return runs.map((run) => ({ ...run, pattern }));
  });
  return tidy(trimmed);
}

/** Less by more than floating-point noise. Costs are never negative. */
export function isCheaper(cost: number, than: number): boolean {
  return cost * (1 + 1e-10) < than;
}
