import { largest, range, sum } from '@/lib/numbers';
import { mostSurplus } from './leftovers/costs';
import type { Model } from './model';
import {
  isMet,
  type Plan,
  patternOf,
  type Residual,
  type Run,
  residualAfter,
  setupCount,
  tidy,
  wholeProblem,
} from './plan';

/** Kinds compared for each coil. Beyond this a sample is compared, so that a huge yard still gets a plan at once. */
const KINDS_COMPARED = 60;

/**
 * First-fit decreasing, each coil chosen for the most needed steel per cost. It stops where the stock
 * runs out, so the plan may be short.
 */
export function greedyPlan(model: Model, start: Residual = wholeProblem(model)): Plan {
  const plan: Plan = [];
  let residual = start;
  while (!isMet(residual)) {
    const { demands, most } = residual;
    const open = range(demands.length).filter((item) => demands[item] > 0);
    const inStock = range(most.length).filter((kind) => most[kind] > 0);
    // Serve the widest item while a coil can still take it.
    const fitting = inStock.filter((kind) => model.kinds[kind].width >= model.widths[open[0]]);
    const candidates = fitting.length > 0 ? fitting : inStock;
    const stride = Math.ceil(candidates.length / KINDS_COMPARED);
    let best: { run: Run; merit: number } | undefined;
    for (let at = plan.length % stride; at < candidates.length; at += stride) {
      const kind = candidates[at];
      const filled =
        fillCoil(model, kind, open, residual) ??
        fillCoil(model, kind, open, residual, rewoundLength(model, kind, open[0], demands));
      if (filled && (!best || filled.merit > best.merit)) best = filled;
    }
    if (!best) break;
    plan.push(best.run);
    residual = residualAfter(model, [best.run], residual);
  }
  return tidy(plan);
}

/** A length at which some number of strips makes just what the item lacks, if the coil can be stopped there. */
function rewoundLength(
  { leftovers, kinds, widths, maxStrips }: Model,
  kind: number,
  item: number,
  demands: number[],
): number | undefined {
  const longest = leftovers?.kinds[kind].rewindUpTo;
  if (!longest) return undefined;
  const fit = Math.min(maxStrips, Math.floor(kinds[kind].width / widths[item]));
  return Math.min(longest, Math.ceil(demands[item] / Math.min(fit, Math.ceil(demands[item] / longest))));
}

function fillCoil(
  model: Model,
  kind: number,
  open: number[],
  { demands, most }: Residual,
  stopAt?: number,
): { run: Run; merit: number } | undefined {
  const { width, cost } = model.kinds[kind];
  const length = stopAt ?? model.kinds[kind].length;
  const entries: [number, number][] = [];
  let room = width;
  let strips = model.maxStrips;
  let repeats = most[kind];
  for (const item of open) {
    const allowed = Math.floor((demands[item] + mostSurplus(model, item)) / length);
    const count = Math.min(strips, Math.floor(room / model.widths[item]), Math.ceil(demands[item] / length), allowed);
    if (count <= 0) continue;
    entries.push([item, count]);
    room -= count * model.widths[item];
    strips -= count;
    repeats = Math.min(repeats, Math.floor(demands[item] / (count * length)));
  }
  if (entries.length === 0) return undefined;
  const needed = sum(entries, ([item, count]) => model.widths[item] * Math.min(demands[item], count * length));
  return {
    run: { kind, count: Math.max(1, repeats), pattern: patternOf(entries), length: stopAt },
    merit: needed / (cost + 1e-12),
  };
}

/** A plan to start from, made in moments. It may be short, or break a cap on set-ups that is very tight. */
export function firstPlan(model: Model): Plan {
  const plan = greedyPlan(model);
  return setupCount(plan) <= model.maxSetups ? plan : fewSetupsPlan(model);
}

/** Packs one strip of each item into as few patterns as first fit finds, and repeats each until its items are made. */
function fewSetupsPlan(model: Model): Plan {
  const { widths, kinds } = model;
  const widestFirst = range(kinds.length).sort((a, b) => kinds[b].width - kinds[a].width || a - b);
  const setups: { room: number; items: number[] }[] = [];
  widths.forEach((width, item) => {
    if (model.demands[item] === 0) return;
    const setup = setups.find(({ room, items }) => room >= width && items.length < model.maxStrips);
    if (setup) Object.assign(setup, { room: setup.room - width, items: [...setup.items, item] });
    else setups.push({ room: kinds[widestFirst[0]].width - width, items: [item] });
  });
  const spare = kinds.map((kind) => kind.available);
  return setups.flatMap(({ items }) => {
    const pattern = patternOf(items.map((item) => [item, 1]));
    let length = largest(items.map((item) => model.demands[item]));
    return widestFirst.flatMap((kind) => {
      const count = Math.min(spare[kind], Math.ceil(length / kinds[kind].length));
      if (count <= 0) return [];
      spare[kind] -= count;
      length -= count * kinds[kind].length;
      return { kind, count, pattern };
    });
  });
}
