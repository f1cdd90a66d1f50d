import type { Filling, Knapsack, KnapsackResult } from './knapsack';

const FILLINGS_KEPT = 3;
const NODES_PER_WORK = 120;

/**
 * Depth-first branch and bound. It needs no table, so widths in hundredths cost nothing extra.
 *
 * The strip limit is priced in with a multiplier μ. With pieces sorted by r = (value − μ) / width,
 * a node can reach at most  value + μ · strips left + r(next piece) · width left.
 *
 * Branches that cannot beat the best by the factor 1 + `tolerance` are cut, and the bound says so.
 */
export function searchKnapsack(knapsack: Knapsack, nodeLimit: number, tolerance: number): KnapsackResult {
  const { capacity, maxStrips } = knapsack;
  const stripPrice = bestStripPrice(knapsack);
  const rate = (piece: { value: number; width: number }): number => (piece.value - stripPrice) / piece.width;
  const pieces = [...knapsack.pieces].sort((a, b) => rate(b) - rate(a) || a.item - b.item);
  const size = pieces.length;
  const widths = pieces.map((piece) => piece.width);
  const values = pieces.map((piece) => piece.value);
  const copies = pieces.map((piece) => piece.copies);
  const rates = [...pieces.map((piece) => Math.max(0, rate(piece))), 0];
  const narrowestFrom = [...widths, Infinity];
  for (let at = size - 1; at >= 0; at--) narrowestFrom[at] = Math.min(widths[at], narrowestFrom[at + 1]);

  const path: number[] = [];
  const taken: number[] = [];
  const fillings: Filling[] = [];
  let toBeat = 0;
  let nodes = 0;

  const extend = (from: number, depth: number, room: number, strips: number, value: number): void => {
    if (value > toBeat) {
      toBeat = value * (1 + tolerance);
      fillings.push({ value, entries: path.slice(0, depth).map((at, level) => [pieces[at].item, taken[level]]) });
    }
    if (strips === 0) return;
    const base = value + stripPrice * strips;
    for (let at = from; narrowestFrom[at] <= room && nodes <= nodeLimit; at++) {
      nodes++;
      if (base + rates[at] * room <= toBeat) return;
      if (widths[at] > room) continue;
      path[depth] = at;
      for (let count = Math.min(copies[at], strips, Math.floor(room / widths[at])); count > 0; count--) {
        const roomLeft = room - count * widths[at];
        const reach = base + count * (values[at] - stripPrice) + rates[at + 1] * roomLeft;
        if (reach <= toBeat) {
          if (rates[at] > 0) break;
          continue;
        }
        nodes += 2;
        taken[depth] = count;
        extend(at + 1, depth + 1, roomLeft, strips - count, value + count * values[at]);
      }
    }
  };
  extend(0, 0, capacity, maxStrips, 0);

  let relaxed = stripPrice * maxStrips;
  for (let at = 0, room = capacity; at < size && room > 0; at++) {
    const used = Math.min(room, copies[at] * widths[at]);
    relaxed += used * rates[at];
    room -= used;
  }
  const exact = nodes <= nodeLimit;
  return {
    fillings: fillings.slice(-FILLINGS_KEPT).reverse(),
    upperBound: exact ? Math.min(toBeat, relaxed) : relaxed,
    exact,
    work: 5 + size + nodes / NODES_PER_WORK,
  };
}

/** Minimises  μ · strips + capacity · max r(μ)  by bisection on its slope. Any μ ≥ 0 gives a valid bound. */
function bestStripPrice({ pieces, capacity, maxStrips }: Knapsack): number {
  const slopeAt = (price: number): number => {
    let bestRate = 0;
    let bestWidth = Infinity;
    for (const { value, width } of pieces) {
      if (value - price > bestRate * width) {
        bestRate = (value - price) / width;
        bestWidth = width;
      }
    }
    return maxStrips - capacity / bestWidth;
  };
  if (slopeAt(0) >= 0) return 0;
  let low = 0;
  let high = pieces.reduce((most, piece) => Math.max(most, piece.value), 0);
  for (let halving = 0; halving < 20; halving++) {
    const middle = (low + high) / 2;
    if (slopeAt(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}
