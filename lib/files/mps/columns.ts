import { sharedFloats, sharedIntegers } from '@/lib/solvers/lp/matrix';
import type { Matrix } from '@/lib/solvers/lp/problem';

const PAGE = 1 << 16;

/** Collects a matrix a column at a time. Entries are kept in pages, so that growing copies nothing. */
export class ColumnCollector {
  private readonly pages: { indices: Int32Array; values: Float64Array }[] = [];
  private readonly starts = [0];
  private count = 0;
  /** The open column's rows, and its entry in each row. */
  private readonly openRows: Int32Array;
  private readonly openValues: Float64Array;
  private openCount = 0;

  constructor(private readonly rows: number) {
    this.openRows = new Int32Array(rows);
    this.openValues = new Float64Array(rows).fill(NaN);
  }

  has(row: number): boolean {
    return !Number.isNaN(this.openValues[row]);
  }

  add(row: number, value: number): void {
    this.openRows[this.openCount++] = row;
    this.openValues[row] = value;
  }

  closeColumn(): void {
    for (const row of this.openRows.subarray(0, this.openCount).sort()) {
      const value = this.openValues[row];
      this.openValues[row] = NaN;
      if (value === 0) continue;
      if (this.count % PAGE === 0) this.pages.push({ indices: new Int32Array(PAGE), values: new Float64Array(PAGE) });
      const page = this.pages[this.pages.length - 1];
      page.indices[this.count % PAGE] = row;
      page.values[this.count++ % PAGE] = value;
    }
    this.openCount = 0;
    this.starts.push(this.count);
  }

  finish(): Matrix {
    const { count, rows } = this;
    const [starts, indices, values] = [sharedIntegers(this.starts.length), sharedIntegers(count), sharedFloats(count)];
    starts.set(this.starts);
    this.pages.splice(0).forEach((page, at) => {
      indices.set(page.indices.subarray(0, count - at * PAGE), at * PAGE);
      values.set(page.values.subarray(0, count - at * PAGE), at * PAGE);
    });
    return { by: 'column', rows, columns: starts.length - 1, starts, indices, values };
  }
}
