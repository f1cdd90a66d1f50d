import { range, sum } from '@/lib/numbers';
import type { Effort } from '../../search/effort';
import type { Random } from '../../search/random';
import { PricedLayout } from '../leftovers/priced-layout';
import { rewindMove } from '../leftovers/rewind-move';
import type { Model } from '../model';
import { isCheaper, type Plan } from '../plan';
import { exchangeCoils, NO_COIL, splitSlot, swapCoils } from './coil-moves';
import type { Layout } from './layout';
import { NEIGHBOURS, neighboursOf } from './neighbours';
import { choose, replaceStrips, tradeStrips } from './strip-moves';

/** Values given as [first, last] change geometrically over the run. */
export interface Schedule {
  moves: number;
  /** How often each type of move is tried. */
  mix: number[];
  /** In units of the cost of an average strip. */
  temperature: [number, number];
  /** What a shortage or an overhang costs beyond the steel it saves, as a multiple of that steel's price. */
  penalty: [number, number];
  /** The share of its price that surplus loses. */
  surplusLoss: [number, number];
  /** No move may raise the cost past this. */
  budget: number;
}

/** What steel is worth, from the LP. */
export interface Prices {
  /** Per unit of length of each item. */
  items: number[];
  area: number;
  strip: number;
}

export const STRIPS_AND_COILS = [12, 18, 26, 30, 8, 4, 2];
export const MANY_COILS = [16, 17, 18, 19, 12, 9, 9];
export const MOSTLY_STRIPS = [12, 8, 34, 35, 6, 4, 1];

const MOST_STAGES = 200;
/** From this point of a run, constraints that stay broken grow dearer (Morris 1993, the breakout method). */
const WEIGHTS_FROM = 0.4;
const MOVES_PER_WORK = 14;
/** −ln u at even steps of u: a move is made when it raises the energy by at most temperature · this. */
const ALLOWANCES = Float64Array.from(range(1024), (step) => -Math.log((step + 0.5) / 1024));
const BURST = 24;

/** Positions in a schedule's mix. */
const Move = { replace: 0, replaceTwo: 1, trade: 2, tradeTwo: 3, likeCoil: 4, anyCoil: 5, coilCount: 6, rewind: 7 };
/** Added to any mix where coils can be rewound. Few, since each is as slow as ten others. */
const REWINDS = 1.5;

/** Simulated annealing on single strips and coils, with shortage and overhang allowed at a price. */
export class Annealer {
  private readonly alike: Int32Array;
  private readonly equallyLong: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly prices: Prices,
    private readonly random: Random,
    private readonly effort: Effort,
  ) {
    ({ alike: this.alike, equallyLong: this.equallyLong } = neighboursOf(model));
  }

  /** Leaves the layout where the run ended, and returns the cheapest legal plan met that costs less than `cutoff`. */
  run(layout: Layout, schedule: Schedule, cutoff: number, goodEnough: number): Plan | undefined {
    const { prices, effort } = this;
    let best: Plan | undefined;
    let toBeat = cutoff;
    const negligible = 1e-7 * prices.strip;
    const priced = layout instanceof PricedLayout;
    const rewinds = priced && layout.leftovers.kinds.some((kind) => kind.rewindUpTo > 0);
    const walk = { ...schedule, mix: rewinds ? [...schedule.mix, REWINDS] : schedule.mix };
    const movesPerWork = priced ? MOVES_PER_WORK / 2 : MOVES_PER_WORK;
    const keepIfBest = (): void => {
      if (!layout.mayBeat(toBeat, negligible) || !isCheaper(layout.total, toBeat) || !layout.isLegal()) return;
      toBeat = layout.total;
      best = layout.toPlan();
    };
    const stages = Math.min(MOST_STAGES, 10 + Math.ceil(schedule.moves / 2000));
    const weights = prices.items.map(() => 1);
    let overhangWeight = 1;
    for (let stage = 0; stage < stages && !effort.stopped && isCheaper(goodEnough, toBeat); stage++) {
      const at = ([first, last]: [number, number]): number => first * (last / first) ** (stage / (stages - 1));
      const penalty = 1 + at(schedule.penalty);
      const credit = 1 - at(schedule.surplusLoss);
      layout.setPenalties({
        shortage: prices.items.map((price, item) => price * penalty * weights[item]),
        credit: prices.items.map((price) => price * credit),
        overhang: prices.area * penalty * overhangWeight,
      });
      keepIfBest();
      this.walk(layout, walk, schedule.moves / stages, at(schedule.temperature) * prices.strip, keepIfBest);
      if (stage > stages * WEIGHTS_FROM) {
        weights.forEach((weight, item) => {
          weights[item] = layout.misses(item) > 0 ? weight * 1.2 : Math.max(1, weight * 0.9);
        });
        overhangWeight = layout.overhangPenalty > negligible ? overhangWeight * 1.1 : Math.max(1, overhangWeight * 0.9);
      }
      effort.add(schedule.moves / stages / movesPerWork + layout.slots + layout.nothing / 4);
    }
    return best;
  }

  /** What the layout's shortage and overhang would cost at the plain price of steel. */
  violation(layout: Layout): number {
    const { items, area } = this.prices;
    const short = sum(items, (price, item) => price * layout.misses(item));
    return short + sum(range(layout.slots), (slot) => area * layout.length[slot] * Math.max(0, -layout.room[slot]));
  }

  /** Moves of one type come in bursts, which keeps the processor's branch guesses right. */
  private walk(layout: Layout, schedule: Schedule, moves: number, temperature: number, onMove: () => void): void {
    const { random } = this;
    const { mix, budget } = schedule;
    for (let move = 0; move < moves; move += BURST) {
      const type = random.weighted(mix);
      for (let repeat = 0; repeat < BURST; repeat++) {
        const bits = random.bits();
        const moreBits = random.bits();
        const allowance = temperature * ALLOWANCES[bits & 1023];
        const slot = choose(bits, 10, layout.slots);
        let made: boolean;
        if (type <= Move.replaceTwo) {
          made = replaceStrips(layout, slot, type === Move.replaceTwo, moreBits, random.bits(), allowance);
        } else if (type <= Move.tradeTwo) {
          const other = repeat & 1 ? this.equallyLongSlot(layout, slot, bits >>> 20) : choose(bits, 20, layout.slots);
          made = tradeStrips(layout, slot, other, type === Move.tradeTwo, moreBits, random.bits(), allowance);
        } else if (type === Move.rewind) {
          made = rewindMove(layout as PricedLayout, slot, random, budget, allowance);
        } else {
          made = this.moveCoils(layout, slot, type, repeat, moreBits, budget, allowance);
        }
        if (made) onMove();
      }
    }
  }

  private equallyLongSlot(layout: Layout, slot: number, bits: number): number {
    const kind = this.equallyLong[layout.lots[slot][0].kind * NEIGHBOURS + (bits & (NEIGHBOURS - 1))];
    const holder = layout.holder[kind];
    return holder < layout.slots && this.model.kinds.length > 2 * NEIGHBOURS ? holder : choose(bits, 0, layout.slots);
  }

  private moveCoils(
    layout: Layout,
    slot: number,
    type: number,
    turn: number,
    bits: number,
    budget: number,
    allowance: number,
  ): boolean {
    const lots = layout.lots[slot];
    const lot = lots[choose(bits, 0, lots.length)];
    const count = lot.count > 1 && bits < 0 ? 1 + this.random.below(lot.count) : 1;
    if (type === Move.likeCoil) {
      const kind = this.alike[lot.kind * NEIGHBOURS + ((bits >>> 10) & (NEIGHBOURS - 1))];
      if (layout.spare[kind] >= count) return exchangeCoils(layout, slot, lot.kind, kind, count, budget, allowance);
      const holder = layout.holder[kind];
      const held = holder < layout.slots ? layout.lots[holder].find((other) => other.kind === kind) : undefined;
      return (
        held !== undefined && swapCoils(layout, slot, lot.kind, holder, kind, Math.min(count, held.count), allowance)
      );
    }
    const other = choose(bits, 10, layout.slots);
    const anyKind = this.random.below(this.model.kinds.length);
    if (type === Move.anyCoil) {
      if (turn & 1) return exchangeCoils(layout, slot, lot.kind, anyKind, count, budget, allowance);
      const held = layout.lots[other][choose(bits, 20, layout.lots[other].length)];
      return swapCoils(layout, slot, lot.kind, other, held.kind, Math.min(count, held.count), allowance);
    }
    switch (turn & 3) {
      case 0:
        return swapCoils(layout, slot, lot.kind, other, NO_COIL, count, allowance);
      case 1:
        return exchangeCoils(layout, slot, lot.kind, NO_COIL, 1, budget, allowance);
      case 2:
        return exchangeCoils(layout, slot, NO_COIL, anyKind, 1, budget, allowance);
      default:
        return splitSlot(layout, slot, lot, budget, allowance);
    }
  }
}
