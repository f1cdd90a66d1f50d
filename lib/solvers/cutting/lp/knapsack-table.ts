import type { Filling, Knapsack, KnapsackResult, Piece } from './knapsack';

const FILLINGS_KEPT = 12;
const CELLS_PER_WORK = 600;
const MOST_CELLS = 2 ** 25;

/** The work that `tabulateKnapsack` would take; Infinity when its table would be too large. */
export function tableWork(knapsack: Knapsack): number {
  const cells = bundlesOf(knapsack.pieces).length * (knapsack.capacity + 1);
  return cells > MOST_CELLS ? Infinity : cells / CELLS_PER_WORK;
}

let chosen = new Uint8Array(0);

/**
 * Dynamic programming over width: its time does not depend on the values, where branch and bound
 * is slow on nearly proportional ones. It ignores the strip limit, and is exact when the best
 * filling happens to keep it.
 */
export function tabulateKnapsack({ pieces, capacity, maxStrips }: Knapsack): KnapsackResult {
  const bundles = bundlesOf(pieces).sort((a, b) => a.width - b.width);
  const stride = capacity + 1;
  if (chosen.length < bundles.length * stride) chosen = new Uint8Array(bundles.length * stride);
  const table = chosen.fill(0, 0, bundles.length * stride);
  const best = new Float64Array(stride);

  // The best filling that ends in each bundle: varied columns for the price of one table.
  const endings = bundles.map(({ width, value }, last) => {
    const ending = { last, value: best[capacity - width] + value };
    addBundle(best, table, last * stride, width | 0, value);
    return ending;
  });

  const fillings: Filling[] = [];
  endings.sort((a, b) => b.value - a.value || a.last - b.last);
  for (const { last, value } of endings.slice(0, FILLINGS_KEPT)) {
    const entries: [number, number][] = [];
    let strips = 0;
    for (let at = last, room = capacity; at >= 0; at--) {
      if (at < last && !table[at * stride + room]) continue;
      entries.push([bundles[at].item, bundles[at].copies]);
      strips += bundles[at].copies;
      room -= bundles[at].width;
    }
    if (strips <= maxStrips) fillings.push({ value, entries });
  }
  return {
    fillings,
    upperBound: best[capacity],
    exact: (fillings[0]?.value ?? 0) >= best[capacity],
    work: 20 + (bundles.length * stride) / CELLS_PER_WORK,
  };
}

function addBundle(best: Float64Array, table: Uint8Array, row: number, width: number, value: number): void {
  for (let room = best.length - 1; room >= width; room--) {
    const withBundle = best[room - width] + value;
    if (withBundle > best[room]) {
      best[room] = withBundle;
      table[row + room] = 1;
    }
  }
}

/** Splits each piece into bundles of 1, 2, 4 … copies, each of which is taken or not. */
function bundlesOf(pieces: Piece[]): Piece[] {
  const bundles: Piece[] = [];
  for (const { item, width, value, copies } of pieces) {
    for (let size = 1, left = copies; left > 0; left -= size, size *= 2) {
      const count = Math.min(size, left);
      bundles.push({ item, width: width * count, value: value * count, copies: count });
    }
  }
  return bundles;
}
