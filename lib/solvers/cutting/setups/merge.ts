import { groupBy, sum } from '@/lib/numbers';
import type { Model } from '../model';
import { type Plan, patternWidth, setupCount, surplusOf, tidy } from '../plan';

/** Strips that overhang a coil must change for all coils of the set-up, which is worse than leaving width unused. */
const OVERHANG_WEIGHT = 3;

/**
 * Keeps the most used set-ups, and gives each other coil to the one that suits it best: it fills the
 * coil, and makes what is now missing. The result is for local search to mend.
 */
export function mergeSetups(model: Model, plan: Plan, most: number): Plan {
  if (setupCount(plan) <= most) return plan;
  const { kinds, widths } = model;
  const lengthOf = (runs: Plan): number => sum(runs, (run) => run.count * kinds[run.kind].length);
  const setups = [...groupBy(plan, (run) => run.pattern.key).values()].sort((a, b) => lengthOf(b) - lengthOf(a));
  const kept = setups.slice(0, most).map(([{ pattern }]) => ({ pattern, width: patternWidth(model, pattern) }));
  const merged = setups.slice(0, most).flat();
  const before = surplusOf(model, plan);
  const missing = surplusOf(model, merged).map((surplus, item) => before[item] - surplus);

  for (const run of setups.slice(most).flat()) {
    const length = lengthOf([run]);
    const misfits = kept.map(({ pattern: { items, counts }, width }) => {
      const room = kinds[run.kind].width - width;
      const unneeded = sum(
        items,
        (item, at) => widths[item] * Math.max(0, counts[at] * length - Math.max(0, missing[item])),
      );
      return (room < 0 ? -OVERHANG_WEIGHT * room : room) * length + unneeded / 10;
    });
    const { pattern } = kept[misfits.indexOf(Math.min(...misfits))];
    pattern.items.forEach((item, at) => {
      missing[item] -= pattern.counts[at] * length;
    });
    merged.push({ ...run, pattern });
  }
  return tidy(merged);
}
