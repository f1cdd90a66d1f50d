import { groupBy, largest, smallest, sum } from '@/lib/numbers';
import type { Model } from '../model';
import {
  entriesOf,
  lengthOf,
  type Pattern,
  type Plan,
  patternOf,
  patternWidth,
  stripCount,
  surplusOf,
  tidy,
  wasteCost,
} from '../plan';
import { type Leftovers, mostSurplus, surplusCost } from './costs';

/** A set-up's coils as they would be after a change. */
type Change = Plan;

/**
 * Adds and removes single strips, and rewinds, for as long as that lowers the cost. A set-up changes on
 * all its coils or none, so set-ups never multiply. It finishes what annealing leaves when it stops warm.
 */
export function descend(model: Model, leftovers: Leftovers, plan: Plan): Plan {
  const surplus = surplusOf(model, plan);
  const setups = [...groupBy(plan, (run) => run.pattern.key).values()];
  const madeBy = (runs: Plan): Map<number, number> => {
    const length = sum(runs, (run) => run.count * lengthOf(model, run));
    return new Map(entriesOf(runs[0].pattern).map(([item, copies]) => [item, copies * length]));
  };

  for (let changed = true; changed; ) {
    changed = false;
    setups.forEach((runs, at) => {
      const before = madeBy(runs);
      const waste = wasteCost(model, runs);
      const noise = 1e-9 * sum(runs, (run) => model.kinds[run.kind].cost);
      let best: { change: Change; gain: number; more: [number, number][] } | undefined;
      for (const change of changesTo(model, leftovers, runs, surplus)) {
        const after = madeBy(change);
        const more = [...new Set([...before.keys(), ...after.keys()])].map((item): [number, number] => [
          item,
          (after.get(item) ?? 0) - (before.get(item) ?? 0),
        ]);
        if (more.some(([item, by]) => surplus[item] + by < 0 || surplus[item] + by > mostSurplus(model, item)))
          continue;
        const dearer = sum(more, ([item, by]) => {
          const costs = leftovers.items[item];
          return surplusCost(costs, surplus[item] + by) - surplusCost(costs, surplus[item]);
        });
        // A strip that nobody needs goes even when that gains nothing.
        const tieBreak = stripCount(change[0].pattern) < stripCount(runs[0].pattern) ? 1.5 * noise : 0;
        const gain = waste - wasteCost(model, change) - dearer + tieBreak - 2 * noise * Number(tieBreak === 0);
        if (gain > (best?.gain ?? 0)) best = { change, gain, more };
      }
      if (!best) return;
      for (const [item, by] of best.more) surplus[item] += by;
      setups[at] = best.change;
      changed = true;
    });
  }
  return tidy(setups.flat());
}

function* changesTo(model: Model, leftovers: Leftovers, runs: Plan, surplus: number[]): Generator<Change> {
  const { pattern } = runs[0];
  if (pattern.items.length === 0) return;
  const slitTo = (other: Pattern): Change => runs.map((run) => ({ ...run, pattern: other }));
  const length = sum(runs, (run) => run.count * lengthOf(model, run));
  for (const item of pattern.items) {
    if (surplus[item] >= length)
      yield slitTo(patternOf(entriesOf(pattern).map(([other, copies]) => [other, copies - Number(other === item)])));
  }
  const room = smallest(runs.map((run) => model.kinds[run.kind].width)) - patternWidth(model, pattern);
  if (stripCount(pattern) < model.maxStrips) {
    for (const [item, width] of model.widths.entries())
      if (width <= room && surplus[item] < leftovers.items[item].allowance)
        yield slitTo(patternOf([...entriesOf(pattern), [item, 1]]));
  }

  const slack = Math.floor(smallest(entriesOf(pattern).map(([item, copies]) => surplus[item] / copies)));
  const rewound = runs.findIndex((run) => run.length !== undefined);
  const reach = runs.map((run) => leftovers.kinds[run.kind].rewindUpTo);
  const at = rewound >= 0 ? rewound : reach.indexOf(largest(reach));
  const shorter = lengthOf(model, runs[at]) - slack;
  if (slack > 0 && shorter > 0 && shorter <= reach[at]) {
    const rest = runs.with(at, { ...runs[at], count: runs[at].count - 1 }).filter((run) => run.count > 0);
    yield [...rest, { ...runs[at], count: 1, length: shorter }];
  }
}
