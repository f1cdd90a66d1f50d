import type { Context } from '../context';
import { greedyPlan } from '../greedy';
import { dive } from '../lp/dive';
import { type Plan, stockCost } from '../plan';
import type { Partition } from './partition';

const MOST_CACHED = 5000;

/** Solves each part of a partition on its own kind, by column generation rounded to whole coils. */
export class PartSolver {
  private readonly cache = new Map<string, Plan>();

  constructor(private readonly context: Pick<Context, 'model' | 'relaxation' | 'random' | 'effort'>) {}

  /** The plan meets every part, and so may use more coils of a kind than there are. */
  solve(partition: Partition): Plan {
    return partition.flatMap((part, kind) => (part.some((length) => length > 0) ? this.solvePart(kind, part) : []));
  }

  private solvePart(kind: number, demands: number[]): Plan {
    const { model, relaxation, random, effort } = this.context;
    const key = `${kind} ${demands}`;
    const known = this.cache.get(key);
    if (known) return known;
    const part = { demands, most: model.kinds.map((_, other) => (other === kind ? Infinity : 0)) };
    const start = greedyPlan(model, part);
    effort.add(20 + (start.length * demands.length) / 10);
    const options = {
      cutoff: stockCost(model, start),
      discrepancies: 0,
      noise: 0,
      start,
      isSpent: () => effort.stopped,
    };
    const plan = dive(model, relaxation, random, part, options).plan ?? start;
    if (this.cache.size >= MOST_CACHED) this.cache.clear();
    this.cache.set(key, plan);
    return plan;
  }
}
