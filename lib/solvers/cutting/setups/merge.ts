import { groupBy, sum } from '@/lib/numbers';
import type { Model } from '../model';
import { type Plan, setupCount, tidy } from '../plan';

/** Slits the coils of the least used set-ups like those of the most used, leaving a plan for local search to mend. */
export function mergeSetups(model: Model, plan: Plan, most: number): Plan {
  if (setupCount(plan) <= most) return plan;
  const lengthOf = (runs: Plan): number => sum(runs, (run) => run.count * model.kinds[run.kind].length);
  const setups = [...groupBy(plan, (run) => run.pattern.key).values()].sort((a, b) => lengthOf(b) - lengthOf(a));
  return tidy(setups.flatMap((runs, rank) => runs.map((run) => ({ ...run, pattern: setups[rank % most][0].pattern }))));
}
