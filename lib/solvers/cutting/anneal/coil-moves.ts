import type { Layout, Lot } from './layout';

/** In place of a kind: no coil at all. */
export const NO_COIL = -1;

function lengthOf(layout: Layout, kind: number): number {
  return kind === NO_COIL ? 0 : layout.model.kinds[kind].length;
}

function costOf(layout: Layout, kind: number): number {
  return kind === NO_COIL ? 0 : layout.model.kinds[kind].cost;
}

/** The energy change, all but the shortage, when a slot gives up `count` coils of one kind for as many of another. */
function slotChange(layout: Layout, slot: number, out: number, into: number, count: number): number {
  const { kinds, setupCost } = layout.model;
  const lots = layout.lots[slot];
  let capacity = into === NO_COIL ? Infinity : kinds[into].width;
  for (let index = 0; index < lots.length; index++) {
    const lot = lots[index];
    if (lot.kind !== out || lot.count > count) capacity = Math.min(capacity, kinds[lot.kind].width);
  }
  const room = layout.room[slot];
  const length = layout.length[slot];
  const longer = count * (lengthOf(layout, into) - lengthOf(layout, out));
  const after =
    capacity === Infinity ? -setupCost : layout.overhangOf(room + capacity - layout.capacity[slot], length + longer);
  return (
    after -
    layout.overhangOf(room, length) -
    longer * layout.earning[slot] +
    layout.wasteOfCoils(slot, out, into, count)
  );
}

function commit(layout: Layout, slot: number, out: number, into: number, count: number): void {
  if (into !== NO_COIL) layout.changeCoils(slot, into, count);
  if (out !== NO_COIL) layout.changeCoils(slot, out, -count);
}

/** Exchanges coils of a slot with the yard, keeping the plan's cost within `budget`. Either kind may be NO_COIL. */
export function exchangeCoils(
  layout: Layout,
  slot: number,
  out: number,
  into: number,
  count: number,
  budget: number,
  allowance: number,
): boolean {
  if (out === into || (into !== NO_COIL && layout.spare[into] < count)) return false;
  if (into === NO_COIL && layout.slots === 1 && layout.length[slot] === count * lengthOf(layout, out)) return false;
  const dearer = count * (costOf(layout, into) - costOf(layout, out));
  if (dearer > 0 && layout.cost + dearer > budget) return false;
  const left = allowance - dearer - slotChange(layout, slot, out, into, count);
  if (left < -layout.itemEnergy) return false;
  const longer = count * (lengthOf(layout, into) - lengthOf(layout, out));
  const shortage = layout.makeAll(slot, longer);
  layout.makeAll(slot, -longer);
  if (shortage > left) return false;
  commit(layout, slot, out, into, count);
  layout.closeIfEmpty(slot);
  return true;
}

/** Swaps coils between two slots, or moves them from `a` to `b` when `fromB` is NO_COIL. */
export function swapCoils(
  layout: Layout,
  a: number,
  fromA: number,
  b: number,
  fromB: number,
  count: number,
  allowance: number,
): boolean {
  if (a === b || fromA === fromB) return false;
  const left = allowance - slotChange(layout, a, fromA, fromB, count) - slotChange(layout, b, fromB, fromA, count);
  if (left < -layout.itemEnergy) return false;
  const longer = count * (lengthOf(layout, fromB) - lengthOf(layout, fromA));
  const shortage = layout.makeAll(a, longer) + layout.makeAll(b, -longer);
  layout.makeAll(a, -longer);
  layout.makeAll(b, longer);
  if (shortage > left) return false;
  commit(layout, a, fromA, fromB, count);
  commit(layout, b, fromB, fromA, count);
  layout.closeIfEmpty(a);
  return true;
}

/** Gives one coil of a slot a set-up of its own, so that its strips can then change alone. */
export function splitSlot(layout: Layout, slot: number, lot: Lot, budget: number, allowance: number): boolean {
  const { setupCost } = layout.model;
  const alone = layout.lots[slot].length === 1 && lot.count === 1;
  if (alone || layout.slots === layout.mostSlots || setupCost > allowance || layout.cost + setupCost > budget)
    return false;
  const { kind } = lot;
  if (layout.wasteOfCoils(slot, kind, NO_COIL, 1) === Infinity) return false;
  const fresh = layout.openSlot(layout.stripsOf(slot));
  layout.changeCoils(slot, kind, -1);
  layout.changeCoils(fresh, kind, 1);
  return true;
}
