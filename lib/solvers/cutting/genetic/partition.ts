import type { Random } from '../../search/random';
import type { Model } from '../model';
import type { Plan } from '../plan';

/**
 * The thesis's chromosome: partition[k][i] is the length of item i that stock kind k is to make.
 * An optimal plan is optimal on each kind for that kind's part, so a search over partitions misses nothing.
 */
export type Partition = number[][];

/** Surplus is left out, so that the parts add up to the demand at most. */
export function partitionOf(model: Model, plan: Plan): Partition {
  const partition = model.kinds.map(() => model.demands.map(() => 0));
  const left = [...model.demands];
  for (const { kind, count, pattern } of plan) {
    pattern.items.forEach((item, index) => {
      const length = Math.min(left[item], count * pattern.counts[index] * model.kinds[kind].length);
      partition[kind][item] += length;
      left[item] -= length;
    });
  }
  return partition;
}

/** Cuts the item index at one random point and swaps the tails, in all parts at once. */
export function swapTails(first: Partition, second: Partition, random: Random): [Partition, Partition] {
  const cut = 1 + random.below(first[0].length - 1);
  const join = (head: Partition, tail: Partition): Partition =>
    head.map((part, kind) => [...part.slice(0, cut), ...tail[kind].slice(cut)]);
  return [join(first, second), join(second, first)];
}

/** Moves one strip's worth of a random item from one random kind to another, if the first has any and the second is wide enough. */
export function moveStrip(model: Model, partition: Partition, random: Random): Partition {
  const from = random.below(model.kinds.length);
  const to = random.below(model.kinds.length);
  const item = random.below(model.widths.length);
  const length = Math.min(partition[from][item], model.kinds[from].length);
  if (from === to || model.widths[item] > model.kinds[to].width) return partition;
  return partition
    .with(from, partition[from].with(item, partition[from][item] - length))
    .with(to, partition[to].with(item, partition[to][item] + length));
}
