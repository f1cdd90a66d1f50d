import { alone } from '../ranks/collective';
import { DenseCholesky, PIVOT_FLOOR } from './dense-cholesky';
import { Workspace } from './kernels';
import { choleskyLength, SIDE } from './sizes';
import type { ActiveRows, Pattern } from './sparse-pattern';

/** The root of a pivot that rounding has eaten. It takes its row out of the solution. */
const HUGE_ROOT = 1e64;

/** Cholesky factorisation of B Bᵀ + a diagonal, a row at a time. The last rows, where it fills up, go to the kernels. */
export class SparseCholesky {
  private order: Int32Array = new Int32Array(0);
  private split = 0;
  private starts = new Int32Array(1);
  private steps = new Int32Array(0);
  private entries = new Float64Array(0);
  private workspace?: Workspace;
  private tail?: DenseCholesky;
  private readonly roots: Float64Array;
  private readonly work: Float64Array;

  constructor(size: number) {
    this.roots = new Float64Array(size);
    this.work = new Float64Array(size);
  }

  factor(rows: ActiveRows, pattern: Pattern, diagonal: Float64Array, checkStop: () => void): void {
    const tail = this.allocate(pattern);
    const { order, parents, firstSteps, split } = pattern;
    const { steps, entries, starts, roots, work } = this;
    const ends = starts.slice();
    const [reachedAt, stack] = [new Int32Array(order.length).fill(-1), new Int32Array(order.length)];
    // Each line's entries in the rows done so far.
    const lineStarts = new Int32Array(rows.lineCount + 1);
    for (let entry = 0; entry < rows.lines.length; entry++) lineStarts[rows.lines[entry] + 1]++;
    for (let line = 0; line < rows.lineCount; line++) lineStarts[line + 1] += lineStarts[line];
    const lineEnds = lineStarts.slice();
    const [lineSteps, lineValues] = [new Int32Array(rows.lines.length), new Float64Array(rows.lines.length)];
    work.fill(0);

    for (let step = 0; step < order.length; step++) {
      if (step % 256 === 255) checkStop();
      const limit = Math.min(step, split);
      let top = order.length;
      let pivot = diagonal[order[step]];
      for (let entry = rows.starts[order[step]]; entry < rows.starts[order[step] + 1]; entry++) {
        const line = rows.lines[entry];
        const value = rows.values[entry];
        const end = lineEnds[line]++;
        for (let at = lineStarts[line]; at < end; at++) work[lineSteps[at]] += value * lineValues[at];
        lineSteps[end] = step;
        lineValues[end] = value;
        pivot += value * value;
        // The columns that this row needs lie up the tree from each line's first, and are stacked children first.
        let depth = 0;
        for (let column = firstSteps[line]; column < limit && reachedAt[column] !== step; column = parents[column]) {
          reachedAt[column] = step;
          stack[depth++] = column;
        }
        while (depth > 0) stack[--top] = stack[--depth];
      }
      const floor = PIVOT_FLOOR * pivot;
      for (; top < order.length; top++) {
        const column = stack[top];
        const multiple = work[column] / roots[column];
        const end = ends[column]++;
        work[column] = 0;
        for (let at = starts[column]; at < end; at++) work[steps[at]] -= multiple * entries[at];
        steps[end] = step;
        entries[end] = multiple;
        pivot -= multiple * multiple;
      }
      if (step < split) roots[step] = pivot > floor ? Math.sqrt(pivot) : HUGE_ROOT;
      else this.moveToTail(tail, step - split, pivot, floor);
    }
    tail.factor(checkStop);
  }

  solve(values: Float64Array): void {
    const { order, split, starts, steps, entries, roots, work } = this;
    for (let step = 0; step < order.length; step++) work[step] = values[order[step]];
    for (let column = 0; column < split; column++) {
      const solved = work[column] / roots[column];
      work[column] = solved;
      for (let at = starts[column]; at < starts[column + 1]; at++) work[steps[at]] -= solved * entries[at];
    }
    this.tail?.solve(work.subarray(split));
    for (let column = split - 1; column >= 0; column--) {
      let total = work[column];
      for (let at = starts[column]; at < starts[column + 1]; at++) total -= entries[at] * work[steps[at]];
      work[column] = total / roots[column];
    }
    for (let step = 0; step < order.length; step++) values[order[step]] = work[step];
  }

  private moveToTail({ triangle, floors }: DenseCholesky, row: number, pivot: number, floor: number): void {
    const { work, split } = this;
    const start = triangle.rowStart(row);
    for (let column = 0; column < row; column++) {
      triangle.values[start + SIDE * column] = work[split + column];
      work[split + column] = 0;
    }
    triangle.values[start + SIDE * row] = pivot;
    floors[row] = floor;
  }

  private allocate({ order, counts, split, sparseEntries }: Pattern): DenseCholesky {
    this.order = order;
    this.split = split;
    this.starts = new Int32Array(split + 1);
    for (let column = 0; column < split; column++) this.starts[column + 1] = this.starts[column] + counts[column];
    if (this.entries.length < sparseEntries) {
      this.steps = new Int32Array(Math.ceil(1.2 * sparseEntries));
      this.entries = new Float64Array(this.steps.length);
    }
    const length = choleskyLength(order.length - split, 1);
    if (!this.workspace || this.workspace.capacity < length) this.workspace = new Workspace(Math.ceil(1.5 * length));
    this.workspace.clear();
    this.tail = new DenseCholesky(order.length - split, this.workspace, alone);
    return this.tail;
  }
}
