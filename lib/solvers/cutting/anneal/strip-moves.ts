import { deficit, type Layout } from './layout';

// Each move is made if it raises the energy by at most `allowance`, and says whether it was.
// `bits` are 32 fresh random bits; taking several choices from one draw keeps the moves cheap.

/** A choice from 0 to `limit` − 1, from ten of the bits. */
export function choose(bits: number, shift: number, limit: number): number {
  return (((bits >>> shift) & 1023) * limit) >> 10;
}

/** One of the slot's strips, or the free position after them if there is one. */
function anyPosition(layout: Layout, slot: number, bits: number, shift: number): number {
  const count = layout.stripCount[slot];
  return choose(bits, shift, Math.min(count + 1, layout.stride - 1));
}

/** A position before `first`, or the one that holds nothing. */
function earlierPosition(layout: Layout, first: number, bits: number, shift: number): number {
  const position = choose(bits, shift, first + 1);
  return position < first ? position : layout.stride - 1;
}

function overhangChange(layout: Layout, slot: number, widthAdded: number): number {
  const before = layout.room[slot];
  const after = before - widthAdded;
  return (deficit(after) - deficit(before)) * layout.length[slot] * layout.overhangPrice;
}

/** How many of two items are real strips. */
function stripsIn({ nothing }: Layout, first: number, second: number): number {
  return Number(first !== nothing) + Number(second !== nothing);
}

/** Within one slot: adds, removes or replaces a strip, or with `pair` up to two strips for up to two others. */
export function replaceStrips(
  layout: Layout,
  slot: number,
  pair: boolean,
  bits: number,
  moreBits: number,
  allowance: number,
): boolean {
  const { nothing, widths, credits, surplus } = layout;
  const position = anyPosition(layout, slot, bits, 0);
  const out = layout.stripAt(slot, position);
  const into = choose(bits, 10, nothing + 1);
  if (out === into) return false;
  const position2 = pair ? earlierPosition(layout, position, moreBits, 0) : layout.stride - 1;
  const out2 = layout.stripAt(slot, position2);
  const into2 = pair ? choose(moreBits, 10, nothing + 1) : nothing;
  if (out2 === nothing && into2 !== nothing && layout.stripCount[slot] + 3 > layout.stride + (out === nothing ? 0 : 1))
    return false;

  const length = layout.length[slot];
  const widthAdded = widths[into] + widths[into2] - widths[out] - widths[out2];
  const earned = credits[into] + credits[into2] - credits[out] - credits[out2];
  const overhang = overhangChange(layout, slot, widthAdded);
  const waste = layout.wasteOfStrips(slot, widthAdded, stripsIn(layout, into, into2) - stripsIn(layout, out, out2));
  const left = allowance - overhang - waste + earned * length;
  if (left < -layout.itemEnergy) return false;
  const shortage =
    layout.make(out, -length) + layout.make(into, length) + layout.make(out2, -length) + layout.make(into2, length);
  if (shortage > left) {
    surplus[out] += length;
    surplus[into] -= length;
    surplus[out2] += length;
    surplus[into2] -= length;
    return false;
  }
  layout.putStrip(slot, position, into);
  layout.putStrip(slot, position2, into2);
  layout.room[slot] -= widthAdded;
  layout.earning[slot] += earned;
  layout.bookWaste(slot);
  layout.overhangPenalty += overhang;
  layout.itemEnergy += shortage;
  return true;
}

/** Between two slots: moves a strip or swaps two, or with `pair` up to two strips each way. */
export function tradeStrips(
  layout: Layout,
  a: number,
  b: number,
  pair: boolean,
  bits: number,
  moreBits: number,
  allowance: number,
): boolean {
  const { nothing, widths, credits, surplus, stripCount } = layout;
  const positionA = anyPosition(layout, a, bits, 0);
  const positionB = anyPosition(layout, b, bits, 10);
  const fromA = layout.stripAt(a, positionA);
  const fromB = layout.stripAt(b, positionB);
  if (fromA === fromB || a === b) return false;
  const positionA2 = pair ? choose(moreBits, 0, positionA) : layout.stride - 1;
  const positionB2 = pair && moreBits < 0 ? earlierPosition(layout, positionB, moreBits, 10) : layout.stride - 1;
  const fromA2 = layout.stripAt(a, positionA2);
  const fromB2 = layout.stripAt(b, positionB2);
  if (pair) {
    if (positionA === 0 || fromA === nothing) return false;
    if (fromB2 === nothing && stripCount[b] + 3 > layout.stride + (fromB === nothing ? 0 : 1)) return false;
  }

  const longer = layout.length[b] - layout.length[a];
  const widthToA = widths[fromB] + widths[fromB2] - widths[fromA] - widths[fromA2];
  const earnedByA = credits[fromB] + credits[fromB2] - credits[fromA] - credits[fromA2];
  const overhang = overhangChange(layout, a, widthToA) + overhangChange(layout, b, -widthToA);
  const stripsToA = stripsIn(layout, fromB, fromB2) - stripsIn(layout, fromA, fromA2);
  const waste = layout.wasteOfStrips(a, widthToA, stripsToA) + layout.wasteOfStrips(b, -widthToA, -stripsToA);
  const left = allowance - overhang - waste - earnedByA * longer;
  if (left < -layout.itemEnergy) return false;
  const shortage =
    layout.make(fromA, longer) +
    layout.make(fromB, -longer) +
    layout.make(fromA2, longer) +
    layout.make(fromB2, -longer);
  if (shortage > left) {
    surplus[fromA] -= longer;
    surplus[fromB] += longer;
    surplus[fromA2] -= longer;
    surplus[fromB2] += longer;
    return false;
  }
  layout.putStrip(a, positionA, fromB);
  layout.putStrip(a, positionA2, fromB2);
  layout.putStrip(b, positionB, fromA);
  layout.putStrip(b, positionB2, fromA2);
  layout.room[a] -= widthToA;
  layout.room[b] += widthToA;
  layout.earning[a] += earnedByA;
  layout.earning[b] -= earnedByA;
  layout.bookWaste(a);
  layout.bookWaste(b);
  layout.overhangPenalty += overhang;
  layout.itemEnergy += shortage;
  return true;
}
