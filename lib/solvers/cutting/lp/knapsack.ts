/** Choose copies of pieces for the most value, within a width and a number of strips. */
export interface Knapsack {
  pieces: Piece[];
  capacity: number;
  maxStrips: number;
}

export interface Piece {
  item: number;
  width: number;
  value: number;
  copies: number;
}

export interface Filling {
  value: number;
  /** [item, copies] */
  entries: [number, number][];
}

export interface KnapsackResult {
  /** Good fillings, the best first. */
  fillings: Filling[];
  /** No filling is worth more. */
  upperBound: number;
  exact: boolean;
  work: number;
}
