import { sum } from '@/lib/numbers';
import type { Model } from '../model';
import { type Pattern, type Plan, patternOf, type Residual, type Run, tidy } from '../plan';

/** What it costs to break each constraint. The search crosses illegal plans to get between legal ones. */
export interface Penalties {
  /** Per unit of length that an item is short. */
  shortage: number[];
  /** What a unit of length beyond demand earns back. It lets strips change freely while the balance is still loose. */
  credit: number[];
  /** Per unit of area that strips overhang their coil. */
  overhang: number;
}

/** `count` coils of one kind. */
export interface Lot {
  kind: number;
  count: number;
}

/** max(0, −value), without the branch that the processor would guess wrong half the time. */
export function deficit(value: number): number {
  return (Math.abs(value) - value) / 2;
}

/**
 * A plan as the local search changes it. A slot is one list of strips and the coils slit to it.
 * Everything that a move needs is a running total in a typed array, so a move costs a few operations.
 */
export class Layout {
  /** A made-up item of no width and no price: trading it makes one move serve for add, remove and replace. */
  readonly nothing: number;
  readonly widths: Float64Array;
  /** Every unit made earns its credit, and every unit short costs its shortage price on top. */
  readonly credits: Float64Array;
  readonly shortagePrices: Float64Array;
  /** Length made beyond demand; negative when short. */
  readonly surplus: Float64Array;
  /** Coils of each kind that are not in use. */
  readonly spare: Float64Array;

  slots = 0;
  /** One more than the strip limit, so that the last position always holds nothing. */
  readonly stride: number;
  /** Slot s holds strips[s · stride] to strips[s · stride + stripCount[s] − 1], and then nothing. */
  readonly strips: Int32Array;
  readonly stripCount: Int32Array;
  readonly lots: Lot[][] = [];
  /** Width of the slot's narrowest coil. */
  readonly capacity: Float64Array;
  /** Capacity less the strips; negative when they overhang. */
  readonly room: Float64Array;
  /** Total length of the slot's coils. */
  readonly length: Float64Array;
  /** Credit that the slot's strips earn per unit of length. */
  readonly earning: Float64Array;
  /** A slot that had a coil of each kind when last seen: a hint for choosing moves. */
  readonly holder: Int32Array;

  /** Stock and set-ups. */
  cost = 0;
  /** What the items add by being short, and by their surplus where that has a cost. Never negative. */
  itemEnergy = 0;
  overhangPenalty = 0;
  overhangPrice = 0;

  /** A layout lists each strip, which is no way to treat thousands of them to a coil. */
  static suits(model: Model): boolean {
    return model.maxStrips <= 500;
  }

  constructor(
    readonly model: Model,
    target: Residual,
    readonly mostSlots: number,
  ) {
    this.nothing = model.widths.length;
    this.widths = Float64Array.from([...model.widths, 0]);
    this.credits = new Float64Array(this.nothing + 1);
    this.shortagePrices = new Float64Array(this.nothing + 1);
    this.surplus = Float64Array.from([...target.demands.map((demand) => -demand), 0]);
    this.spare = Float64Array.from(target.most);
    this.stride = model.maxStrips + 1;
    this.strips = new Int32Array(mostSlots * this.stride);
    this.stripCount = new Int32Array(mostSlots);
    this.capacity = new Float64Array(mostSlots);
    this.room = new Float64Array(mostSlots);
    this.length = new Float64Array(mostSlots);
    this.earning = new Float64Array(mostSlots);
    this.holder = new Int32Array(model.kinds.length);
  }

  /** The plan's cost, when it is legal. */
  get total(): number {
    return this.cost;
  }

  /** With `shareSetups`, runs with equal strips share a slot, and so stay equal. */
  load(plan: Plan, shareSetups: boolean): this {
    const slotOfPattern = new Map<string, number>();
    for (const run of plan) {
      const { pattern } = run;
      let slot = shareSetups ? slotOfPattern.get(pattern.key) : undefined;
      if (slot === undefined) {
        slot = this.openSlot(pattern.items.flatMap((item, index) => Array<number>(pattern.counts[index]).fill(item)));
        slotOfPattern.set(pattern.key, slot);
      }
      this.addRun(slot, run);
    }
    return this;
  }

  /** Also sums the totals afresh, clearing the rounding that moves leave in them. */
  setPenalties({ shortage, credit, overhang }: Penalties): void {
    const { kinds, setupCost } = this.model;
    this.credits.set(credit);
    this.shortagePrices.set(shortage.map((price, item) => price - credit[item]));
    this.overhangPrice = overhang;
    this.itemEnergy = sum(this.surplus, (surplus, item) => Math.max(0, -surplus) * this.shortagePrices[item]);
    this.overhangPenalty = 0;
    this.cost = this.slots * setupCost;
    for (let slot = 0; slot < this.slots; slot++) {
      this.overhangPenalty += this.overhangOf(this.room[slot], this.length[slot]);
      this.earning[slot] = sum(this.stripsOf(slot), (item) => this.credits[item]);
      for (const lot of this.lots[slot]) this.cost += lot.count * kinds[lot.kind].cost;
    }
  }

  /** A quick test that every legal plan cheaper than `cost` passes. */
  mayBeat(cost: number, negligible: number): boolean {
    return this.itemEnergy + this.overhangPenalty < negligible && this.cost < cost;
  }

  /** Length by which an item is outside its limits. */
  misses(item: number): number {
    return deficit(this.surplus[item]);
  }

  isLegal(): boolean {
    for (let item = 0; item < this.nothing; item++) if (this.misses(item) > 0) return false;
    for (let slot = 0; slot < this.slots; slot++) if (this.room[slot] < 0) return false;
    return true;
  }

  overhangOf(room: number, length: number): number {
    return deficit(room) * length * this.overhangPrice;
  }

  /** What a change of the slot's strips would add to the cost of its leftovers. Here they are free. */
  wasteOfStrips(_slot: number, _widthAdded: number, _stripsAdded: number): number {
    return 0;
  }

  /** The same for giving up `count` coils of one kind for as many of another; Infinity when it cannot be done. */
  wasteOfCoils(_slot: number, _out: number, _into: number, _count: number): number {
    return 0;
  }

  /** Called when a slot's strips or coils have changed. */
  bookWaste(_slot: number): void {}

  /** Makes `length` more of an item, and returns the change in its penalty without booking it. */
  make(item: number, length: number): number {
    const before = this.surplus[item];
    const after = before + length;
    this.surplus[item] = after;
    return (deficit(after) - deficit(before)) * this.shortagePrices[item];
  }

  /** `make` for every strip of a slot. */
  makeAll(slot: number, length: number): number {
    let change = 0;
    const start = slot * this.stride;
    for (let at = start + this.stripCount[slot] - 1; at >= start; at--) change += this.make(this.strips[at], length);
    return change;
  }

  /** The strip at a position; `nothing` past the last. */
  stripAt(slot: number, position: number): number {
    return this.strips[slot * this.stride + position];
  }

  /** Changes the list of strips only; the caller books widths and lengths. */
  putStrip(slot: number, position: number, item: number): void {
    const start = slot * this.stride;
    const present = position < this.stripCount[slot];
    if (item !== this.nothing) this.strips[start + (present ? position : this.stripCount[slot]++)] = item;
    else if (present) {
      const last = start + --this.stripCount[slot];
      this.strips[start + position] = this.strips[last];
      this.strips[last] = this.nothing;
    }
  }

  stripsOf(slot: number): Int32Array {
    return this.strips.subarray(slot * this.stride, slot * this.stride + this.stripCount[slot]);
  }

  /** A slot with strips but no coils yet. */
  openSlot(strips: ArrayLike<number> & Iterable<number>): number {
    const slot = this.slots++;
    this.strips.fill(this.nothing, slot * this.stride, (slot + 1) * this.stride).set(strips, slot * this.stride);
    this.stripCount[slot] = strips.length;
    this.lots[slot] = [];
    this.capacity[slot] = 0;
    this.room[slot] = -sum(strips, (item) => this.widths[item]);
    this.length[slot] = 0;
    this.earning[slot] = sum(strips, (item) => this.credits[item]);
    this.cost += this.model.setupCost;
    return slot;
  }

  /** Removes a slot that has no coils left. The last slot takes its number. */
  closeIfEmpty(slot: number): void {
    if (this.lots[slot].length > 0) return;
    const last = --this.slots;
    this.strips.copyWithin(slot * this.stride, last * this.stride, (last + 1) * this.stride);
    this.stripCount[slot] = this.stripCount[last];
    this.lots[slot] = this.lots[last];
    this.capacity[slot] = this.capacity[last];
    this.room[slot] = this.room[last];
    this.length[slot] = this.length[last];
    this.earning[slot] = this.earning[last];
    for (const { kind } of this.lots[slot]) this.holder[kind] = slot;
    this.cost -= this.model.setupCost;
  }

  /** Takes coils from the yard for a slot, or returns them when `count` is negative, and books all that follows. */
  changeCoils(slot: number, kind: number, count: number): void {
    const { kinds } = this.model;
    const lots = this.lots[slot];
    const index = lots.findIndex((lot) => lot.kind === kind);
    if (index < 0) lots.push({ kind, count });
    else if (lots[index].count + count === 0) lots.splice(index, 1);
    else lots[index].count += count;

    const capacity = lots.length > 0 ? this.narrowestCoil(slot, -1) : 0;
    this.overhangPenalty -= this.overhangOf(this.room[slot], this.length[slot]);
    this.room[slot] += capacity - this.capacity[slot];
    this.capacity[slot] = capacity;
    this.overhangPenalty += this.overhangOf(this.room[slot], this.length[slot]);
    this.lengthen(slot, count * kinds[kind].length);
    this.bookWaste(slot);
    this.cost += count * kinds[kind].cost;
    this.spare[kind] -= count;
    if (count > 0) this.holder[kind] = slot;
  }

  /** Width of the slot's narrowest coil that is not of the kind `except`; Infinity when there is none. */
  narrowestCoil(slot: number, except: number): number {
    let width = Infinity;
    for (const { kind } of this.lots[slot]) if (kind !== except) width = Math.min(width, this.model.kinds[kind].width);
    return width;
  }

  /** The plan as it stands, legal or not. */
  toPlan(): Plan {
    return tidy(
      this.lots.slice(0, this.slots).flatMap((lots, slot) => {
        const pattern = this.patternAt(slot);
        return lots.map((lot) => ({ ...lot, pattern }));
      }),
    );
  }

  protected patternAt(slot: number): Pattern {
    return patternOf(Array.from(this.stripsOf(slot), (item) => [item, 1]));
  }

  protected addRun(slot: number, { kind, count }: Run): void {
    this.changeCoils(slot, kind, count);
  }

  protected lengthen(slot: number, by: number): void {
    this.length[slot] += by;
    this.overhangPenalty += this.overhangOf(this.room[slot], by);
    this.itemEnergy += this.makeAll(slot, by);
  }
}
