import { groupBy, largest, range, sum } from '@/lib/numbers';
import { fewestSetups, type Incumbent } from './incumbent';
import type { Model } from './model';
import { entriesOf, type Pattern, type Plan, patternOf } from './plan';
import {
  type CutPattern,
  type CuttingMethod,
  type CuttingProblem,
  type CuttingResult,
  type Infeasibility,
  LENGTH_PARTS,
} from './problem';
import { verifyCutting } from './verify';

/** Causes that need no search to see. */
export function obviousInfeasibility(problem: CuttingProblem, model: Model): Infeasibility | undefined {
  const { widths, kinds, demands, itemSources } = model;
  if (widths.length === 0) return undefined;
  if (problem.stock.every((stock) => stock.available === 0))
    return { cause: 'stock-short', items: itemSources.toSorted((a, b) => a - b) };
  if (widths[0] > largest(kinds.map((kind) => kind.width))) return { cause: 'item-too-wide', item: itemSources[0] };
  const alone = range(widths.length).find((item) => {
    const fitting = kinds.filter((kind) => kind.width >= widths[item]);
    const strips = (width: number): number => Math.min(model.maxStrips, Math.floor(width / widths[item]));
    return sum(fitting, (kind) => kind.available * kind.length * strips(kind.width)) < demands[item];
  });
  if (alone !== undefined) return { cause: 'stock-short', items: [itemSources[alone]] };
  const needed = fewestSetups(model);
  return needed > model.maxSetups ? { cause: 'too-few-setups', needed } : undefined;
}

/** Patterns in the model's terms, less any stock or items that the model leaves out. */
export function planOf({ kinds, itemSources, leftovers }: Model, patterns: CutPattern[]): Plan {
  const kindOf = new Map(kinds.map(({ source }, kind) => [source, kind]));
  return patterns.flatMap(({ stock, count, strips, length }) => {
    const kind = kindOf.get(stock);
    if (kind === undefined) return [];
    const pattern = patternOf(itemSources.map((source, item) => [item, strips[source]]));
    const stopAt = Math.round((length ?? Infinity) * LENGTH_PARTS);
    return { kind, count, pattern, length: stopAt <= (leftovers?.kinds[kind].rewindUpTo ?? 0) ? stopAt : undefined };
  });
}

/** Puts the incumbent back in the problem's terms, and has it verified. */
export function resultOf(
  problem: CuttingProblem,
  model: Model,
  incumbent: Incumbent,
  method: CuttingMethod,
  effort: Pick<CuttingResult, 'generations' | 'work'>,
): CuttingResult {
  const { plan, settled, setupBound } = incumbent;
  const empty = { method, cost: null, patterns: [], setups: 0, setupBound, ...effort };
  if (!plan && !settled) return { status: 'unfinished', ...empty, lowerBound: incumbent.bound };
  if (!plan) {
    const items = model.itemSources.toSorted((a, b) => a - b);
    const infeasibility = obviousInfeasibility(problem, model) ?? { cause: 'stock-short', items };
    return { status: 'infeasible', ...empty, lowerBound: null, infeasibility };
  }
  const patterns = inSlittingOrder(plan).map(({ kind, count, pattern, length }) => {
    const strips = problem.items.map(() => 0);
    for (const [item, copies] of entriesOf(pattern)) strips[model.itemSources[item]] = copies;
    return { stock: model.kinds[kind].source, count, strips, ...(length && { length: length / LENGTH_PARTS }) };
  });
  const { cost, setups } = verifyCutting(problem, patterns);
  return {
    status: settled ? 'optimal' : 'feasible',
    method,
    cost,
    lowerBound: settled ? cost : incumbent.bound,
    patterns,
    setups,
    setupBound,
    ...effort,
  };
}

/** Each set-up's coils together, and next the set-up that shares the most strips, so that few knives move. */
function inSlittingOrder(plan: Plan): Plan {
  const waiting = [...groupBy(plan, (run) => run.pattern.key).values()].sort(
    (a, b) => a[0].pattern.items[0] - b[0].pattern.items[0],
  );
  const ordered = waiting.splice(0, 1);
  while (waiting.length > 0) {
    const last = new Map(entriesOf(ordered[ordered.length - 1][0].pattern));
    const shared = ({ items, counts }: Pattern): number =>
      sum(items, (item, index) => Math.min(counts[index], last.get(item) ?? 0));
    const likeness = waiting.map((runs) => shared(runs[0].pattern));
    ordered.push(...waiting.splice(likeness.indexOf(largest(likeness)), 1));
  }
  // A coil that is to be rewound goes last, since that stops the line.
  return ordered.flatMap((runs) =>
    runs.toSorted((a, b) => Math.sign(a.length ?? 0) - Math.sign(b.length ?? 0) || a.kind - b.kind),
  );
}
