import { rowsOf } from '../part';
import type { Matrix } from '../problem';
import { withoutRedundant } from '../repair';

/** Prices within about 2% of each other share a bucket. */
const BUCKETS_PER_E = 50;

/** Chvátal's rule: take the column that is cheapest for each row it newly covers. Every row must be coverable. */
export function greedyCover(matrix: Matrix): number[] {
  const { starts, rows, costs } = matrix;
  const covered = new Uint8Array(matrix.rowCount);
  const buckets: number[][] = [];
  // A price only rises, so a column is priced again only when its bucket's turn comes.
  const bucketOf = (column: number, open: number): number =>
    Math.floor(BUCKETS_PER_E * Math.log((costs[column] * matrix.rowCount) / open));
  const file = (column: number, bucket: number): void => {
    buckets[bucket] ??= [];
    buckets[bucket].push(column);
  };
  for (let column = 0; column < costs.length; column++)
    file(column, bucketOf(column, starts[column + 1] - starts[column]));

  const chosen: number[] = [];
  for (let bucket = 0, left = matrix.rowCount; left > 0 && bucket < buckets.length; bucket++) {
    for (const column of buckets[bucket] ?? []) {
      let open = 0;
      for (let at = starts[column], end = starts[column + 1]; at < end; at++) open += 1 - covered[rows[at]];
      if (open === 0) continue;
      if (bucketOf(column, open) > bucket) {
        file(column, bucketOf(column, open));
        continue;
      }
      chosen.push(column);
      left -= open;
      for (const row of rowsOf(matrix, column)) covered[row] = 1;
    }
    buckets[bucket] = [];
  }
  return withoutRedundant(matrix, chosen);
}
