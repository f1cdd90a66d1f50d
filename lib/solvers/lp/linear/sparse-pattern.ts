import type { Share } from '../ranks/share';
import { minimumDegreeOrder } from './ordering';
import { KERNEL_SPEED, SIDE } from './sizes';

/** The active lines of the matrix, row by row. A line is known by its place in the active list. */
export interface ActiveRows {
  lineCount: number;
  starts: Int32Array;
  lines: Int32Array;
  /** Each entry times the root of its line's weight. */
  values: Float64Array;
}

/** Where the factor has nonzeros under one order of elimination. Its indices are steps of that order. */
export interface Pattern {
  order: Int32Array;
  /** The elimination tree. */
  parents: Int32Array;
  /** The first step at which each line appears. */
  firstSteps: Int32Array;
  /** Nonzeros below the diagonal in each column. */
  counts: Int32Array;
  /** From this step on, the factor is treated as dense. */
  split: number;
  sparseEntries: number;
  /** In multiplications of a sparse loop. */
  cost: number;
}

export function activeRows({ block, order }: Share, active: Int32Array, weights: Float64Array): ActiveRows {
  const starts = new Int32Array(order + 1);
  for (const line of active)
    for (let at = block.starts[line]; at < block.ends[line]; at++) starts[block.indices[at] + 1]++;
  for (let row = 0; row < order; row++) starts[row + 1] += starts[row];
  const next = starts.slice();
  const [lines, values] = [new Int32Array(starts[order]), new Float64Array(starts[order])];
  for (let place = 0; place < active.length; place++) {
    const line = active[place];
    const root = Math.sqrt(weights[line]);
    for (let at = block.starts[line]; at < block.ends[line]; at++) {
      const target = next[block.indices[at]]++;
      lines[target] = place;
      values[target] = root * block.values[at];
    }
  }
  return { lineCount: active.length, starts, lines, values };
}

export function orderRows(
  { block, order }: Share,
  active: Int32Array,
  rows: ActiveRows,
  checkStop: () => void,
): Int32Array {
  const seenBy = new Int32Array(order).fill(-1);
  const neighbours = Array.from({ length: order }, (_, row) => {
    if (row % 256 === 0) checkStop();
    const found: number[] = [];
    seenBy[row] = row;
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const line = active[rows.lines[entry]];
      for (let at = block.starts[line]; at < block.ends[line]; at++) {
        const other = block.indices[at];
        if (seenBy[other] !== row) found.push(other);
        seenBy[other] = row;
      }
    }
    return found;
  });
  return minimumDegreeOrder(neighbours, checkStop);
}

/** A line joins all of its rows, which fills just as joining the first to each of the others does. So H is not formed. */
export function analyse(rows: ActiveRows, order: Int32Array): Pattern {
  const count = order.length;
  const parents = new Int32Array(count).fill(-1);
  const firstSteps = new Int32Array(rows.lineCount).fill(-1);
  const [counts, reachedAt] = [new Int32Array(count), new Int32Array(count)];
  for (let step = 0; step < count; step++) {
    reachedAt[step] = step;
    for (let entry = rows.starts[order[step]]; entry < rows.starts[order[step] + 1]; entry++) {
      const line = rows.lines[entry];
      if (firstSteps[line] < 0) firstSteps[line] = step;
      for (let column = firstSteps[line]; reachedAt[column] !== step; column = parents[column]) {
        reachedAt[column] = step;
        counts[column]++;
        if (parents[column] < 0) parents[column] = step;
      }
    }
  }

  let best = { split: 0, sparseEntries: 0, cost: Infinity };
  let [sparseEntries, sparseCost] = [0, 0];
  for (let split = 0; split <= count; split++) {
    const side = SIDE * Math.ceil((count - split) / SIDE);
    const cost = sparseCost + side ** 3 / (6 * KERNEL_SPEED) + 3 * side ** 2;
    if (cost < best.cost) best = { split, sparseEntries, cost };
    if (split === count) break;
    sparseEntries += counts[split];
    sparseCost += counts[split] * (counts[split] / 2 + 8);
  }
  return { order, parents, firstSteps, counts, ...best };
}
