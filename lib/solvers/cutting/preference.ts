import { groupBy, range, sum } from '@/lib/numbers';
import type { Model } from './model';
import { coilCounts, type Plan, patternWidth, tidy } from './plan';

/** Lower for a plan that uses the coils that should go first. */
export function rankOf({ kinds }: Model, plan: Plan): number {
  return sum(plan, (run) => run.count * kinds[run.kind].rank);
}

/** Plans that differ from this one by one coil, of the same cost and a lower rank. They may be illegal. */
export function* preferredCoils(model: Model, plan: Plan): Generator<Plan> {
  const { kinds } = model;
  if (kinds.every((kind) => kind.rank === 0)) return;
  const counts = coilCounts(model, plan);
  const spare = range(kinds.length)
    .filter((kind) => counts[kind] < kinds[kind].available)
    .sort((a, b) => kinds[a].rank - kinds[b].rank);
  const byCost = groupBy(spare, (kind) => kinds[kind].cost);
  for (const [at, run] of plan.entries()) {
    for (const kind of byCost.get(kinds[run.kind].cost) ?? []) {
      if (kinds[kind].rank >= kinds[run.kind].rank) break;
      if (kinds[kind].width >= patternWidth(model, run.pattern))
        yield tidy([...plan.with(at, { ...run, count: run.count - 1 }), { ...run, kind, count: 1 }]);
    }
  }
}
