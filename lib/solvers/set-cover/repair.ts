import { rowsOf } from './part';
import type { Matrix } from './problem';

export function coverageOf(matrix: Matrix, columns: number[]): Int32Array {
  const { starts, rows } = matrix;
  const coverage = new Int32Array(matrix.rowCount);
  for (const column of columns) for (let at = starts[column]; at < starts[column + 1]; at++) coverage[rows[at]]++;
  return coverage;
}

/** Drops the columns that the others make needless, dearest first. */
export function withoutRedundant(matrix: Matrix, columns: number[]): number[] {
  const { starts, rows, costs } = matrix;
  const coverage = coverageOf(matrix, columns);
  return columns
    .toSorted((a, b) => costs[b] - costs[a] || b - a)
    .filter((column) => {
      for (let at = starts[column]; at < starts[column + 1]; at++) if (coverage[rows[at]] === 1) return true;
      for (let at = starts[column]; at < starts[column + 1]; at++) coverage[rows[at]]--;
      return false;
    });
}

/** Completes a cover in one pass: each open row takes the column with the least cost for each of its open rows. */
export function completed(matrix: Matrix, columns: number[]): number[] {
  const { starts, rows, costs, rowCount } = matrix;
  const coverage = coverageOf(matrix, columns);
  if (!coverage.includes(0)) return withoutRedundant(matrix, columns);
  const prices = new Float64Array(rowCount).fill(Infinity);
  const cheapest = new Int32Array(rowCount);
  for (let column = 0; column < costs.length; column++) {
    let open = 0;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) if (coverage[rows[at]] === 0) open++;
    const price = costs[column] / open;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) {
      if (!(price < prices[rows[at]])) continue;
      prices[rows[at]] = price;
      cheapest[rows[at]] = column;
    }
  }
  const chosen = [...columns];
  for (let row = 0; row < rowCount; row++) {
    if (coverage[row] > 0) continue;
    chosen.push(cheapest[row]);
    for (const covered of rowsOf(matrix, cheapest[row])) coverage[covered]++;
  }
  return withoutRedundant(matrix, chosen);
}
