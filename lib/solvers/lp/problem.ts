/** A sparse matrix, one line (a column or a row) after another. Indices rise within a line. */
export interface Matrix {
  by: 'column' | 'row';
  rows: number;
  columns: number;
  /** Line j has the entries from `starts[j]` up to `starts[j + 1]`. */
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

/** The best of cᵀx + offset, with rowLower ≤ Ax ≤ rowUpper and columnLower ≤ x ≤ columnUpper. Bounds may be infinite. */
export interface LpProblem {
  sense: 'min' | 'max';
  offset: number;
  cost: Float64Array;
  matrix: Matrix;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  columnLower: Float64Array;
  columnUpper: Float64Array;
  rowNames?: string[];
  columnNames?: string[];
}

export interface Shape {
  rows: number;
  columns: number;
  nonzeros: number;
}

/** x, and a multiplier for each row. Inside the solver, u belongs to the problem as a minimisation. */
export interface Point {
  x: Float64Array;
  u: Float64Array;
}

export function shapeOf({ matrix }: LpProblem): Shape {
  return { rows: matrix.rows, columns: matrix.columns, nonzeros: matrix.starts[matrix.starts.length - 1] };
}

/** What the costs are multiplied by to make the problem a minimisation. */
export function signOf({ sense }: Pick<LpProblem, 'sense'>): number {
  return sense === 'max' ? -1 : 1;
}

/** Ax = b, x ≥ 0: the form in which the thesis states its results. */
export function isStandardForm({ rowLower, rowUpper, columnLower, columnUpper }: LpProblem): boolean {
  return (
    rowLower.every((lower, row) => lower === rowUpper[row]) &&
    columnLower.every((lower, column) => lower === 0 && columnUpper[column] === Infinity)
  );
}
