export interface Stock {
  width: number;
  cost: number;
  /** What one strip of this stock yields. Default 1, so that demand is a count. */
  length?: number;
  /** Width lost over both edges. */
  trim?: number;
  /** No limit when absent. */
  available?: number;
  /** Between plans that are otherwise equal, the one whose coils have the lower total wins. */
  rank?: number;
  /** What a unit of area (width × length) adds to the cost as edge trim or unused width, and as a remnant. */
  wasteCost?: number;
  remnantCost?: number;
  /** A coil may be slit for any length up to this, and the rest rewound as a remnant. */
  rewindUpTo?: number;
}

export interface Item {
  width: number;
  demand: number;
  /** Length that may be made beyond the demand. */
  allowance?: number;
  /** What a unit of area adds to the cost within the allowance, and beyond it. */
  surplusCost?: number;
  excessCost?: number;
  /** Nothing may be made beyond the allowance. */
  strict?: boolean;
}

export interface CuttingProblem {
  stock: Stock[];
  items: Item[];
  maxStrips?: number;
  /** Added to the objective for each distinct list of strips. */
  setupCost?: number;
  /** Most distinct lists of strips in a plan. */
  maxSetups?: number;
  /**
   * Turns on the costs and limits of leftovers, and rewinding. Lengths then have at most three decimals.
   * Spare width is a remnant from `narrowestRemnant` up, if the strip limit has room for one more.
   */
  leftovers?: { narrowestRemnant: number };
}

export interface CutPattern {
  /** Index into the problem's stock. */
  stock: number;
  count: number;
  /** How many strips of each item. */
  strips: number[];
  /** What is slit of each coil, when the rest is rewound. */
  length?: number;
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
  /** Stock, set-ups and leftovers; null without a plan. */
  cost: number | null;
  /** No legal plan costs less; null when there is none. */
  lowerBound: number | null;
  /** In slitting order: patterns that share a set-up are neighbours. */
  patterns: CutPattern[];
  setups: number;
  /** No legal plan has fewer set-ups. */
  setupBound: number;
  generations: number;
  /** Search done on all threads, in steps of roughly a microsecond. It is counted, not timed. */
  work: number;
  infeasibility?: Infeasibility;
}

/** Widths are held as integers, so that an exact fit is exact. */
export const WIDTH_DECIMALS = 6;
/** With leftovers, the model counts lengths in these parts of the problem's unit. */
export const LENGTH_PARTS = 1000;
