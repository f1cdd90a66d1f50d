import { range, sum } from '@/lib/numbers';
import type { Random } from '../../search/random';
import type { Tools } from '../context';
import type { Valuation } from '../lp/bound';
import { type Plan, patternOf } from '../plan';

/** Coils that are to share one set-up. */
export interface Batch {
  kind: number;
  count: number;
}

const NODES_PER_WORK = 25;

/**
 * The plan's coils in at most `most` batches, changed as a simplex pivot would change them: one small
 * batch joins others, which may pass the same number on. Undefined when this draw does not fit.
 */
export function regroup(plan: Plan, most: number, random: Random): Batch[] | undefined {
  const batches = plan.map(({ kind, count }) => ({ kind, count })).sort((a, b) => a.count - b.count);
  const [small] = batches.splice(Math.min(random.below(batches.length), random.below(batches.length)), 1);
  const like = random.shuffled(batches.filter((batch) => batch.kind === small.kind));
  if (like.length === 0) return undefined;
  if (batches.length < most && random.chance(0.7)) {
    batches.push(small);
  } else {
    const part = like.length < 2 || random.chance(0.7) ? small.count : random.below(small.count + 1);
    like[0].count += part;
    if (part < small.count) like[1].count += small.count - part;
  }
  for (let at = 1; at + 1 < like.length && random.chance(0.5); at += 2) {
    const shift = random.chance(0.7) ? small.count : 1 + random.below(3);
    if (like[at].count <= shift) continue;
    like[at].count -= shift;
    like[at + 1].count += shift;
  }
  if (batches.length > most) return undefined;
  return random.chance(0.5) ? batches.sort((a, b) => b.count - a.count) : random.shuffled(batches);
}

/**
 * Given how many coils each set-up gets, searches for patterns that meet the demands: item by item,
 * widest first, over the ways to cover it with no strip to spare. Surplus comes out of the slack
 * that the valuation leaves, and so does width that no remaining item can use.
 */
export function fillBatches(
  { model, effort }: Tools,
  demands: number[],
  batches: Batch[],
  valuation: Valuation,
  nodeLimit: number,
): Plan | undefined {
  const { widths, kinds, maxStrips } = model;
  const items = range(widths.length).filter((item) => demands[item] > 0);
  const size = batches.length;
  const lengths = batches.map(({ kind, count }) => count * kinds[kind].length);
  const room = batches.map(({ kind }) => kinds[kind].width);
  const strips = batches.map(() => 0);
  const counts = items.map(() => batches.map(() => 0));
  const narrowest = widths[items[items.length - 1]];
  const areaFrom = [...items.map((item) => demands[item] * widths[item]), 0];
  for (let at = items.length - 1; at >= 0; at--) areaFrom[at] += areaFrom[at + 1];
  let nodes = 0;

  const placeItem = (at: number, slack: number): boolean => {
    if (at === items.length) return true;
    let usable = 0;
    for (let batch = 0; batch < size; batch++) if (room[batch] >= narrowest) usable += room[batch] * lengths[batch];
    return usable >= areaFrom[at] && cover(at, 0, demands[items[at]], slack);
  };

  const cover = (at: number, from: number, need: number, slack: number): boolean => {
    const item = items[at];
    const width = widths[item];
    if (need <= 0) {
      const left = slack + need * valuation.prices[item];
      return left >= 0 && placeItem(at + 1, left);
    }
    let reach = 0;
    for (let batch = from; batch < size; batch++) reach += Math.floor(room[batch] / width) * lengths[batch];
    for (let batch = from; batch < size && reach >= need && ++nodes < nodeLimit; batch++) {
      const fit = Math.floor(room[batch] / width);
      reach -= fit * lengths[batch];
      for (let count = Math.min(fit, maxStrips - strips[batch], Math.ceil(need / lengths[batch])); count > 0; count--) {
        room[batch] -= count * width;
        strips[batch] += count;
        counts[at][batch] = count;
        if (cover(at, batch + 1, need - count * lengths[batch], slack)) return true;
        room[batch] += count * width;
        strips[batch] -= count;
      }
      counts[at][batch] = 0;
    }
    return false;
  };

  const stockWorth = sum(batches, ({ kind, count }) => count * valuation.coilWorth[kind]);
  const found = placeItem(0, stockWorth * (1 + 1e-9) - sum(items, (item) => demands[item] * valuation.prices[item]));
  effort.add(3 + items.length / 4 + nodes / NODES_PER_WORK);
  return found
    ? batches.map((batch, index) => ({
        ...batch,
        pattern: patternOf(items.map((item, at) => [item, counts[at][index]])),
      }))
    : undefined;
}
