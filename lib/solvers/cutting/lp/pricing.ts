import type { Effort } from '../../search/effort';
import type { Model } from '../model';
import { type Pattern, patternOf, type Residual } from '../plan';
import type { Knapsack, KnapsackResult, Piece } from './knapsack';
import { searchKnapsack } from './knapsack-search';
import { tableWork, tabulateKnapsack } from './knapsack-table';

export interface PricedKind {
  patterns: Pattern[];
  /** No pattern on a coil of this kind is worth more at these prices. */
  upperBound: number;
  exact: boolean;
}

/** Search nodes allowed per knapsack. Quick pricing finds most columns; thorough pricing proves there are no more. */
export const QUICK = 3_000;
export const THOROUGH = 3_000_000;

/** A table this cheap beats even a short search. */
const SMALL_TABLE_WORK = 400;
/** With coils of many lengths, whole coils lose far more than this, so closer pricing would buy nothing. */
const COIL_TOLERANCE = 5e-5;

/**
 * The most valuable patterns for each kind, at `prices` per unit length of each item.
 * Length beyond an item's demand is worth nothing, which tightens the relaxation when coils are few.
 */
export function priceKinds(
  model: Model,
  residual: Residual,
  prices: ArrayLike<number>,
  nodeLimit: number,
  effort: Effort,
): PricedKind[] {
  // Kinds of one width pose the same knapsack unless a demand runs out within one coil.
  const byWidth = new Map<number, PricedKind>();
  return model.kinds.map(({ width, length }, kind) => {
    if (residual.most[kind] <= 0) return { patterns: [], upperBound: 0, exact: true };
    const { knapsack, demandBinds } = knapsackFor(model, kind, residual.demands, prices);
    const shared = model.unitLengths || !demandBinds;
    let priced = shared ? byWidth.get(width) : undefined;
    if (!priced) {
      const tolerance = model.unitLengths ? 1e-11 : COIL_TOLERANCE;
      const { fillings, upperBound, exact, work } = solveKnapsack(knapsack, effort.stopped ? 0 : nodeLimit, tolerance);
      effort.add(work);
      priced = { patterns: fillings.map((filling) => patternOf(filling.entries)), upperBound, exact };
      if (shared) byWidth.set(width, priced);
    }
    return { ...priced, upperBound: priced.upperBound * length };
  });
}

/** Values are per unit of coil length. */
export function knapsackFor(
  model: Model,
  kind: number,
  demands: number[],
  prices: ArrayLike<number>,
): { knapsack: Knapsack; demandBinds: boolean } {
  const { width: capacity, length } = model.kinds[kind];
  const pieces: Piece[] = [];
  let demandBinds = false;
  model.widths.forEach((width, item) => {
    const value = prices[item];
    if (value <= 0 || demands[item] <= 0 || width > capacity) return;
    const fit = Math.min(model.maxStrips, Math.floor(capacity / width));
    const whole = Math.floor(demands[item] / length);
    if (whole > 0) pieces.push({ item, width, value, copies: Math.min(fit, whole) });
    if (whole >= fit) return;
    demandBinds = true;
    const lastShare = demands[item] / length - whole;
    if (lastShare > 0) pieces.push({ item, width, value: value * lastShare, copies: 1 });
  });
  return { knapsack: { pieces, capacity, maxStrips: model.maxStrips }, demandBinds };
}

export function solveKnapsack(knapsack: Knapsack, nodeLimit: number, tolerance: number): KnapsackResult {
  const table = tableWork(knapsack);
  if (table > SMALL_TABLE_WORK) {
    // Search for about as long as the table would take, then fall back on the table.
    const searched = searchKnapsack(knapsack, Math.min(nodeLimit, 60 * table), tolerance);
    if (searched.exact || nodeLimit <= 60 * table) return searched;
  }
  const tabulated = tabulateKnapsack(knapsack);
  if (tabulated.exact) return tabulated;
  const searched = searchKnapsack(knapsack, nodeLimit, tolerance);
  return {
    ...searched,
    upperBound: Math.min(searched.upperBound, tabulated.upperBound),
    work: searched.work + tabulated.work,
  };
}
