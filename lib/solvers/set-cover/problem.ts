export const COVER_METHODS = ['ga', 'thesis'] as const;
export type CoverMethod = (typeof COVER_METHODS)[number];

export const MOST_ROWS = 2_000_000;
export const MOST_COLUMNS = 5_000_000;
export const MOST_ENTRIES = 100_000_000;
export const MOST_COST = 1e12;

/** Column j costs `costs[j]`, and covers `rows[starts[j]]` to `rows[starts[j + 1] − 1]`. All count from 0. */
export interface Matrix {
  rowCount: number;
  costs: Float64Array;
  starts: Int32Array;
  /** No row appears twice in one column. */
  rows: Int32Array;
}

export interface CoverProblem extends Matrix {
  rowNames?: string[];
  columnNames?: string[];
}

export interface CoverSize {
  rows: number;
  columns: number;
  entries: number;
}

export interface CoverProgressPoint {
  seconds: number;
  cost: number;
  lowerBound: number;
}

/** Rows and columns count from 1 here, as in the files. Without names of their own, they are named by their numbers. */
export interface CoverResult {
  status: 'optimal' | 'feasible' | 'infeasible';
  method: CoverMethod;
  /** Null when infeasible. */
  cost: number | null;
  lowerBound: number | null;
  columns: number[];
  sets: { column: number; name: string; cost: number; size: number }[];
  /** For each row, how many chosen sets cover it. */
  coverage: number[];
  /** The rows that no set covers: how many, and the first hundred. */
  uncoverable?: { count: number; rows: { row: number; name: string }[] };
  /** Children made, over all islands. */
  children: number;
  seconds: number;
  /** The best distinct covers, cheapest first. Fit to be another run's `starts`. */
  elite: number[][];
  /** A point for each better cost or bound, and one for the end. */
  history: CoverProgressPoint[];
}

export function sizeOf({ rowCount, costs, rows }: Matrix): CoverSize {
  return { rows: rowCount, columns: costs.length, entries: rows.length };
}

/** A problem from lists of rows, which count from 0. */
export function problemOf(rowCount: number, columns: { cost: number; rows: Iterable<number> }[]): CoverProblem {
  const lists = columns.map(({ rows }) => [...new Set(rows)]);
  const starts = new Int32Array(columns.length + 1);
  lists.forEach((list, column) => {
    starts[column + 1] = starts[column] + list.length;
  });
  const rows = new Int32Array(starts[columns.length]);
  lists.forEach((list, column) => {
    rows.set(list, starts[column]);
  });
  return { rowCount, costs: Float64Array.from(columns, ({ cost }) => cost), starts, rows };
}
