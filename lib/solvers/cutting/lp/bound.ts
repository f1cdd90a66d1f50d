import { range, sum } from '@/lib/numbers';
import type { Model } from '../model';
import type { Residual } from '../plan';

/**
 * Prices for the items, and the most that one coil of each kind can be worth at those prices.
 * Every plan obeys  Σ coils(k) · coilWorth(k) ≥ Σ demand(i) · price(i),  whatever the prices.
 */
export interface Valuation {
  prices: number[];
  coilWorth: number[];
}

/** Covers rounding in the sums, so that a bound errs on the safe side. */
const SAFETY = 1 - 1e-11;

/** Values strips by their width: a bound that needs no LP. */
export function valueByArea(model: Model): Valuation {
  return { prices: [...model.widths], coilWorth: model.kinds.map((kind) => kind.width * kind.length) };
}

interface Cover {
  need: number;
  /** Best value for money first. */
  options: { cost: number; worth: number; spare: number }[];
}

function coverOf(model: Model, { demands, most }: Residual, { prices, coilWorth }: Valuation): Cover {
  const options = range(model.kinds.length)
    .map((kind) => ({ cost: model.kinds[kind].cost, worth: coilWorth[kind], spare: most[kind] }))
    .filter((option) => option.worth > 0 && option.spare > 0)
    .sort((a, b) => a.cost / a.worth - b.cost / b.worth);
  return {
    need: SAFETY * sum(demands, (demand, item) => demand * prices[item]),
    options,
  };
}

function fractionalCost({ options }: Cover, from: number, need: number): number {
  let cost = 0;
  let left = need;
  for (let at = from; at < options.length && left > 0; at++) {
    const { worth, spare } = options[at];
    if (spare * worth >= left) return cost + (left / worth) * options[at].cost;
    cost += spare * options[at].cost;
    left -= spare * worth;
  }
  return left > 0 ? Infinity : cost;
}

/** The least cost of fractional coils that obey the valuation (the Lagrangian bound); Infinity proves that no plan exists. */
export function fractionalBound(model: Model, residual: Residual, valuation: Valuation): number {
  const cover = coverOf(model, residual, valuation);
  return fractionalCost(cover, 0, cover.need);
}

/** The least that a pattern on each kind must be worth to appear in a plan that costs at most `budget`. */
export function leastPatternWorth(model: Model, residual: Residual, valuation: Valuation, budget: number): number[] {
  return model.kinds.map(({ cost }, kind) => {
    if (cost > budget) return Infinity;
    const most = residual.most.with(kind, residual.most[kind] - 1);
    const { need, options } = coverOf(model, { ...residual, most }, valuation);
    let money = budget - cost;
    let worth = 0;
    for (const option of options) {
      const count = Math.min(option.spare, option.cost > 0 ? money / option.cost : Infinity);
      if (count === Infinity) return 0;
      worth += count * option.worth;
      if (count < option.spare) break;
      money -= count * option.cost;
    }
    return need - worth / SAFETY;
  });
}

/** The most that a plan cheaper than `cutoff` can cost. */
export function justBelow({ costStep }: Model, cutoff: number): number {
  const step = costStep > 0 ? (Math.ceil((cutoff / costStep) * SAFETY - 1e-9) - 1) * costStep : Infinity;
  return Math.min(step / SAFETY, cutoff * (1 - 1e-10));
}

/** Rounds a bound up to a multiple of the unit that all stock costs share. */
export function roundUpToStep({ costStep }: Model, bound: number): number {
  return costStep > 0 ? Math.max(bound, Math.ceil((bound / costStep) * SAFETY - 1e-9) * costStep) : bound;
}

/** The least cost of whole coils that obey the valuation, or the fractional bound if `nodeLimit` is too few to tell. */
export function wholeCoilBound(model: Model, residual: Residual, valuation: Valuation, nodeLimit: number): number {
  const cover = coverOf(model, residual, valuation);
  const floor = roundUpToStep(model, fractionalCost(cover, 0, cover.need));
  let best = Infinity;
  let nodes = 0;
  const branch = (at: number, need: number, cost: number): void => {
    if (need <= 0) {
      best = Math.min(best, cost);
      return;
    }
    const option = cover.options[at];
    if (!option) return;
    const enough = Math.ceil(need / option.worth);
    for (let count = Math.min(option.spare, enough); count >= 0 && best * SAFETY > floor; count--) {
      if (++nodes > nodeLimit) return;
      const left = need - count * option.worth;
      const spent = cost + count * option.cost;
      const reach = roundUpToStep(model, spent + fractionalCost(cover, at + 1, left));
      if (reach < best * SAFETY) branch(at + 1, left, spent);
      else if (count < enough) return;
    }
  };
  // The recursion is as deep as there are kinds, and with hundreds of them it would never finish anyway.
  if (cover.options.length > 200) return floor;
  branch(0, cover.need, 0);
  return nodes > nodeLimit ? floor : best;
}
