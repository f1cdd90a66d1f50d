import { sum } from '@/lib/numbers';
import type { Random } from '../../search/random';
import type { Model } from '../model';
import { coilCounts, type Pattern, type Plan, patternOf, patternWidth, type Run, tidy } from '../plan';

/**
 * Crossover that keeps solved parts whole: some kinds' parts come from one parent, and the other
 * parent adds those of its coils that are still needed. With one kind, the cut is by widest item.
 */
export function inheritParts(model: Model, first: Plan, second: Plan, random: Random): Plan {
  const share = random.between(0.3, 0.9);
  const byKind = model.kinds.length > 2 && random.chance(0.7);
  const chosen = (byKind ? model.kinds : model.widths).map(() => random.chance(share));
  const fromFirst = (run: Run): boolean => chosen[byKind ? run.kind : run.pattern.items[0]];

  const needed = [...model.demands];
  const spare = model.kinds.map((kind) => kind.available);
  const child: Plan = [];
  const take = (run: Run, count: number): void => {
    if (count <= 0) return;
    child.push({ ...run, count });
    spare[run.kind] -= count;
    run.pattern.items.forEach((item, index) => {
      needed[item] -= count * run.pattern.counts[index] * model.kinds[run.kind].length;
    });
  };
  for (const run of first.filter(fromFirst)) take(run, run.count);
  const others = random.shuffled(second);
  for (const run of [...others.filter((other) => !fromFirst(other)), ...others.filter(fromFirst)]) {
    const { length } = model.kinds[run.kind];
    // Real coils never add up exactly, so half a strip too much is still a fit.
    const slack = model.unitLengths ? 0 : length / 2;
    const fits = run.pattern.items.map((item, index) =>
      Math.floor((needed[item] + slack) / (run.pattern.counts[index] * length)),
    );
    take(run, Math.min(run.count, spare[run.kind], ...fits));
  }
  return tidy(child);
}

/**
 * Mutation by whole coils: moves demand off the kinds that `counts` has fewer of, onto those that it
 * has more of. The emptiest coils go, and the new ones start from their strips.
 */
export function moveToCoils(model: Model, plan: Plan, counts: number[], random: Random): Plan {
  const extra = coilCounts(model, plan).map((count, kind) => count - counts[kind]);
  const orphans: Pattern[] = [];
  const kept = plan
    .map((run) => ({
      run,
      fill: patternWidth(model, run.pattern) / model.kinds[run.kind].width + random.fraction() / 20,
    }))
    .sort((a, b) => a.fill - b.fill)
    .map(({ run }) => {
      const removed = Math.min(run.count, Math.max(0, extra[run.kind]));
      extra[run.kind] -= removed;
      if (removed > 0) orphans.push(run.pattern);
      return { ...run, count: run.count - removed };
    });
  const added = extra.flatMap((count, kind) => {
    if (count >= 0) return [];
    const misfit = (pattern: Pattern): number => Math.abs(patternWidth(model, pattern) - model.kinds[kind].width);
    orphans.sort((a, b) => misfit(b) - misfit(a));
    return [{ kind, count: -count, pattern: orphans.pop() ?? patternOf([[model.widths.length - 1, 1]]) }];
  });
  return tidy([...kept, ...added]);
}

/** Whole coils from the LP's fractional plan: each kind's total is rounded at random, then shared among its patterns. */
export function roundRuns(model: Model, runs: Run[], random: Random): Plan {
  const totals = model.kinds.map(() => random.fraction());
  const rounded = random.shuffled(runs).map((run) => {
    const before = Math.floor(totals[run.kind]);
    totals[run.kind] += run.count;
    return { ...run, count: Math.min(model.kinds[run.kind].available, Math.floor(totals[run.kind])) - before };
  });
  return sum(rounded, (run) => run.count) > 0 ? tidy(rounded) : runs.slice(0, 1).map((run) => ({ ...run, count: 1 }));
}
