import type { Block } from '../matrix';
import { Sums } from '../sums';

// The loops over a block's entries. Each works on the first `count` lines of a list, with one value for each of them.

/** What stands for an entry a: a itself, |a|, a², log |a| or 1. */
export type Entries = 'plain' | 'absolute' | 'squared' | 'log' | 'pattern';

/** Squares are the usual case, and are taken in the loops themselves. */
function sizeOf(entry: number, entries: Entries): number {
  if (entries === 'absolute') return Math.abs(entry);
  return entries === 'log' && entry !== 0 ? Math.log(Math.abs(entry)) : Number(entry !== 0);
}

/** out[t] = ℓᵀ vector, for the line ℓ = lines[t] */
export function dotLines(
  block: Block,
  lines: Int32Array,
  count: number,
  vector: Float64Array,
  out: Float64Array,
): void {
  const { starts, ends, indices, values } = block;
  for (let place = 0; place < count; place++) {
    const line = lines[place];
    const end = ends[line];
    let even = 0;
    let odd = 0;
    let at = starts[line];
    for (; at + 1 < end; at += 2) {
      even += values[at] * vector[indices[at]];
      odd += values[at + 1] * vector[indices[at + 1]];
    }
    out[place] = at < end ? even + odd + values[at] * vector[indices[at]] : even + odd;
  }
}

export function dotSizes(
  { starts, ends, indices, values }: Block,
  lines: Int32Array,
  count: number,
  vector: Float64Array,
  out: Float64Array,
  entries: Entries,
): void {
  const isSquared = entries === 'squared';
  for (let place = 0; place < count; place++) {
    let total = 0;
    for (let at = starts[lines[place]], end = ends[lines[place]]; at < end; at++)
      total += (isSquared ? values[at] * values[at] : sizeOf(values[at], entries)) * vector[indices[at]];
    out[place] = total;
  }
}

/** out += Σ multiples[t] · lines[t] */
export function addLines(
  block: Block,
  lines: Int32Array,
  count: number,
  multiples: Float64Array,
  out: Float64Array,
): void {
  const { starts, ends, indices, values } = block;
  for (let place = 0; place < count; place++) {
    const multiple = multiples[place];
    if (multiple === 0) continue;
    const end = ends[lines[place]];
    let at = starts[lines[place]];
    // A line has no index twice, so two entries can be read before either is written.
    for (; at + 1 < end; at += 2) {
      const first = indices[at];
      const second = indices[at + 1];
      const firstSum = out[first] + values[at] * multiple;
      out[second] += values[at + 1] * multiple;
      out[first] = firstSum;
    }
    if (at < end) out[indices[at]] += values[at] * multiple;
  }
}

export function addSizes(
  { starts, ends, indices, values }: Block,
  lines: Int32Array,
  count: number,
  multiples: Float64Array,
  out: Float64Array,
  entries: Entries,
): void {
  const isSquared = entries === 'squared';
  for (let place = 0; place < count; place++) {
    const multiple = entries === 'absolute' ? Math.abs(multiples[place]) : multiples[place];
    if (multiple === 0) continue;
    for (let at = starts[lines[place]], end = ends[lines[place]]; at < end; at++)
      out[indices[at]] += (isSquared ? values[at] * values[at] : sizeOf(values[at], entries)) * multiple;
  }
}

/** As `addLines`, without the rounding that a long sum gathers. */
export function addLinesPrecisely(
  { starts, ends, indices, values }: Block,
  lines: Int32Array,
  count: number,
  multiples: Float64Array,
  out: Float64Array,
): void {
  const sums = new Sums(out.length);
  for (let place = 0; place < count; place++) {
    const multiple = multiples[place];
    if (multiple === 0) continue;
    for (let at = starts[lines[place]], end = ends[lines[place]]; at < end; at++)
      sums.add(indices[at], values[at] * multiple);
  }
  for (let index = 0; index < out.length; index++) out[index] += sums.total(index);
}
