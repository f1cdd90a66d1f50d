export interface Stock {
  width: number;
  cost: number;
  /** What one strip of this stock yields. Default 1, so that demand is a count. */
  length?: number;
  /** Width lost over both edges. */
  trim?: number;
  /** No limit when absent. */
  available?: number;
}

export interface Item {
  width: number;
  demand: number;
}

export interface CuttingProblem {
  stock: Stock[];
  items: Item[];
  maxStrips?: number;
  /** Added to the objective for each distinct list of strips. */
  setupCost?: number;
  /** Most distinct lists of strips in a plan. */
  maxSetups?: number;
}

export interface CutPattern {
  /** Index into the problem's stock. */
  stock: number;
  count: number;
  /** How many strips of each item. */
  strips: number[];
}

export const CUTTING_METHODS = ['ga-cg', 'cg', 'thesis'] as const;
export type CuttingMethod = (typeof CUTTING_METHODS)[number];

export type Infeasibility =
  | { cause: 'item-too-wide'; item: number }
  /** The stock cannot cover these items together, however it is cut. */
  | { cause: 'stock-short'; items: number[] }
  | { cause: 'too-few-setups'; needed: number };

export interface CuttingResult {
  /** `optimal` and `infeasible` are proven. `unfinished` means neither a plan nor a proof was found. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unfinished';
  method: CuttingMethod;
  /** Stock plus set-ups; null without a plan. */
  cost: number | null;
  /** No legal plan costs less; null when there is none. */
  lowerBound: number | null;
  /** In slitting order: patterns that share a set-up are neighbours. */
  patterns: CutPattern[];
  setups: number;
  generations: number;
  /** Search done on all threads, in steps of roughly a microsecond. It is counted, not timed. */
  work: number;
  infeasibility?: Infeasibility;
}

/** Widths are held as integers, so that an exact fit is exact. */
export const WIDTH_DECIMALS = 6;
