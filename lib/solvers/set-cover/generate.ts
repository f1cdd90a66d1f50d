import { parseInput } from '@/lib/faults';
import { Random } from '../search/random';
import { Growing } from './growing';
import type { CoverProblem, CoverSize } from './problem';
import { type CoverGenerator, coverGeneratorSchema } from './schema';

/** At most about this large. */
export function generatedSize({ rows, columns, density }: CoverGenerator): CoverSize {
  return { rows, columns, entries: Math.ceil(rows * columns * density) + columns + 2 * rows };
}

/** A random problem of Balas and Ho's kind: every column covers a row, and every row has two columns if there are two. */
export function generateCover(given: CoverGenerator): CoverProblem {
  const { rows: rowCount, columns, density, maxCost, seed } = parseInput(coverGeneratorSchema, given);
  const random = new Random(seed);
  const promised = new Map<number, number[]>();
  for (let row = 0; row < rowCount; row++) {
    const first = random.below(columns);
    for (const column of [first, (first + 1 + random.below(columns - 1)) % columns]) {
      const list = promised.get(column) ?? [];
      list.push(row);
      promised.set(column, list);
    }
  }
  const rows = new Growing(Int32Array);
  const starts = new Int32Array(columns + 1);
  const lastColumn = new Int32Array(rowCount).fill(-1);
  // Skipping a geometric number of rows costs time by the entry, not by the cell.
  const skip = (): number => Math.floor(Math.log(1 - random.fraction()) / Math.log1p(-density));
  for (let column = 0; column < columns; column++) {
    for (let row = skip(); row < rowCount; row += 1 + skip()) {
      rows.push(row);
      lastColumn[row] = column;
    }
    for (const row of promised.get(column) ?? []) {
      if (lastColumn[row] !== column) rows.push(row);
      lastColumn[row] = column;
    }
    if (rows.length === starts[column]) rows.push(random.below(rowCount));
    starts[column + 1] = rows.length;
  }
  return { rowCount, costs: new Float64Array(columns).map(() => 1 + random.below(maxCost)), starts, rows: rows.values };
}
