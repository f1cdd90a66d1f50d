import { sum } from '@/lib/numbers';
import { NO_COIL } from '../anneal/coil-moves';
import { deficit, Layout, type Lot, type Penalties } from '../anneal/layout';
import type { Model } from '../model';
import { type Plan, type Residual, type Run, tidy } from '../plan';
import { type Leftovers, wasteRate } from './costs';

/** A layout in which leftovers have a cost, an item may have an upper limit, and one coil of each slot may be rewound. */
export class PricedLayout extends Layout {
  readonly allowances: Float64Array;
  private readonly surplusPrices: Float64Array;
  /** Beyond the allowance, on top of the surplus price. For a strict item it is a penalty. */
  private readonly excessPrices: Float64Array;
  /** Length of one coil of the slot that is rewound rather than slit, and that coil's kind. */
  readonly rewound: Float64Array;
  readonly rewoundKind: Int32Array;
  /** Cost of the slot's trim, spare width and rewound steel. */
  private readonly waste: Float64Array;
  private totalWaste = 0;

  /** A negative demand is surplus that coils outside the layout have already made. */
  constructor(
    model: Model,
    readonly leftovers: Leftovers,
    target: Residual,
    mostSlots: number,
  ) {
    super(model, target, mostSlots);
    this.allowances = Float64Array.from([...leftovers.items.map((item) => item.allowance), 0]);
    this.surplusPrices = Float64Array.from([...leftovers.items.map((item) => item.surplusCost), 0]);
    this.excessPrices = new Float64Array(this.nothing + 1);
    this.rewound = new Float64Array(mostSlots);
    this.rewoundKind = new Int32Array(mostSlots);
    this.waste = new Float64Array(mostSlots);
  }

  override get total(): number {
    return this.cost + this.totalWaste + this.itemEnergy;
  }

  /** All that a move on one slot can change. */
  energy(slot: number): number {
    return this.total + this.overhangPenalty - this.length[slot] * this.earning[slot];
  }

  override setPenalties(penalties: Penalties): void {
    super.setPenalties(penalties);
    this.leftovers.items.forEach(({ strict, surplusCost, excessCost }, item) => {
      this.excessPrices[item] = strict ? penalties.shortage[item] : Math.max(0, excessCost - surplusCost);
    });
    this.itemEnergy += sum(this.surplus, (surplus, item) => this.surplusEnergy(item, surplus));
    this.totalWaste = sum(this.waste.subarray(0, this.slots), (waste) => waste);
  }

  override mayBeat(cost: number, negligible: number): boolean {
    return this.overhangPenalty < negligible && this.total < cost;
  }

  override misses(item: number): number {
    const beyond = this.leftovers.items[item].strict ? deficit(this.allowances[item] - this.surplus[item]) : 0;
    return super.misses(item) + beyond;
  }

  override make(item: number, length: number): number {
    const before = this.surplus[item];
    return super.make(item, length) + this.surplusEnergy(item, before + length) - this.surplusEnergy(item, before);
  }

  override wasteOfStrips(slot: number, widthAdded: number, stripsAdded: number): number {
    return this.wasteWith(slot, widthAdded, stripsAdded) - this.waste[slot];
  }

  override wasteOfCoils(slot: number, out: number, into: number, count: number): number {
    const takesRewound =
      this.rewound[slot] > 0 &&
      out === this.rewoundKind[slot] &&
      this.lots[slot].some((lot) => lot.kind === out && lot.count <= count);
    return takesRewound ? Infinity : count * (this.wasteOfCoil(slot, into) - this.wasteOfCoil(slot, out));
  }

  override bookWaste(slot: number): void {
    const waste = this.wasteWith(slot, 0, 0);
    this.totalWaste += waste - this.waste[slot];
    this.waste[slot] = waste;
  }

  /** Rewinds `length` of one of the slot's coils of this kind, in place of whatever the slot rewound before. */
  rewind(slot: number, kind: number, length: number): void {
    this.lengthen(slot, this.rewound[slot] - length);
    this.rewound[slot] = length;
    this.rewoundKind[slot] = kind;
    this.bookWaste(slot);
  }

  /** `putStrip`, with all that follows booked. */
  changeStrip(slot: number, position: number, item: number): void {
    const out = this.stripAt(slot, position);
    const length = this.length[slot];
    this.putStrip(slot, position, item);
    this.overhangPenalty -= this.overhangOf(this.room[slot], length);
    this.room[slot] -= this.widths[item] - this.widths[out];
    this.overhangPenalty += this.overhangOf(this.room[slot], length);
    this.earning[slot] += this.credits[item] - this.credits[out];
    this.itemEnergy += this.make(out, -length) + this.make(item, length);
    this.bookWaste(slot);
  }

  override openSlot(strips: ArrayLike<number> & Iterable<number>): number {
    const slot = super.openSlot(strips);
    this.rewound[slot] = 0;
    this.waste[slot] = 0;
    return slot;
  }

  override closeIfEmpty(slot: number): void {
    if (this.lots[slot].length > 0) return;
    super.closeIfEmpty(slot);
    for (const values of [this.rewound, this.rewoundKind, this.waste]) values[slot] = values[this.slots];
  }

  override toPlan(): Plan {
    return tidy(
      this.lots.slice(0, this.slots).flatMap((lots, slot) => {
        const pattern = this.patternAt(slot);
        return lots.flatMap((lot): Plan => {
          if (this.rewound[slot] === 0 || lot.kind !== this.rewoundKind[slot]) return [{ ...lot, pattern }];
          const length = this.model.kinds[lot.kind].length - this.rewound[slot];
          return [
            { kind: lot.kind, count: lot.count - 1, pattern },
            { kind: lot.kind, count: 1, pattern, length },
          ];
        });
      }),
    );
  }

  protected override addRun(slot: number, run: Run): void {
    super.addRun(slot, run);
    if (run.length !== undefined) this.rewind(slot, run.kind, this.model.kinds[run.kind].length - run.length);
  }

  private surplusEnergy(item: number, surplus: number): number {
    return (
      deficit(-surplus) * this.surplusPrices[item] + deficit(this.allowances[item] - surplus) * this.excessPrices[item]
    );
  }

  private wasteOfCoil(slot: number, kind: number): number {
    if (kind === NO_COIL) return 0;
    const { width, length } = this.model.kinds[kind];
    const spare = width - this.capacity[slot] + this.room[slot];
    return length * wasteRate(this.leftovers, kind, spare, this.stripCount[slot]);
  }

  private wasteWith(slot: number, widthAdded: number, stripsAdded: number): number {
    const { leftovers, model } = this;
    const across = this.capacity[slot] - this.room[slot] + widthAdded;
    const strips = this.stripCount[slot] + stripsAdded;
    const lots: Lot[] = this.lots[slot];
    let waste = 0;
    for (let at = 0; at < lots.length; at++) {
      const { kind, count } = lots[at];
      const { width, length } = model.kinds[kind];
      const rewound = kind === this.rewoundKind[slot] ? this.rewound[slot] : 0;
      waste += (count * length - rewound) * wasteRate(leftovers, kind, width - across, strips);
      waste += rewound * leftovers.kinds[kind].rewindCost;
    }
    return waste;
  }
}
