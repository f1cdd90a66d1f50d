import type { Matrix } from './problem';

export interface Span {
  from: number;
  to: number;
}

/** Part of a matrix: a span of its lines, each cut to a span of indices. It may be a view of the whole. */
export interface Block {
  starts: Int32Array;
  ends: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

export interface Region {
  lines: Span;
  indices: Span;
}

/** Shows each line of a matrix in turn, whether it is stored or made afresh. */
export interface LineSource {
  by: Matrix['by'];
  forEach(visit: (line: number, indices: Int32Array, values: Float64Array, from: number, to: number) => void): void;
}

/** In shared memory, so that threads read it without a copy. */
export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

export function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

export function linesOf({ by, starts, indices, values }: Matrix): LineSource {
  return {
    by,
    forEach(visit): void {
      for (let line = 0; line + 1 < starts.length; line++) visit(line, indices, values, starts[line], starts[line + 1]);
    },
  };
}

/** The same matrix, stored by the given kind of line. */
export function storedBy(matrix: Matrix, by: Matrix['by']): Matrix {
  if (matrix.by === by) return matrix;
  const count = by === 'row' ? matrix.rows : matrix.columns;
  const nonzeros = matrix.starts[matrix.starts.length - 1];
  const starts = sharedIntegers(count + 1);
  for (let at = 0; at < nonzeros; at++) starts[matrix.indices[at] + 1]++;
  for (let line = 0; line < count; line++) starts[line + 1] += starts[line];
  const next = starts.slice(0, count);
  const indices = sharedIntegers(nonzeros);
  const values = sharedFloats(nonzeros);
  for (let line = 0; line + 1 < matrix.starts.length; line++) {
    for (let at = matrix.starts[line]; at < matrix.starts[line + 1]; at++) {
      const target = next[matrix.indices[at]]++;
      indices[target] = line;
      values[target] = matrix.values[at];
    }
  }
  return { ...matrix, by, starts, indices, values };
}

/** A region of the matrix, with no entry copied. */
export function viewOf(matrix: Matrix, { lines, indices: span }: Region): Block {
  const { indices, values } = matrix;
  const starts = matrix.starts.subarray(lines.from, lines.to);
  const ends = matrix.starts.subarray(lines.from + 1, lines.to + 1);
  if (span.from === 0 && span.to === (matrix.by === 'row' ? matrix.columns : matrix.rows))
    return { starts, ends, indices, values };
  const firstFrom = (index: number): Int32Array =>
    starts.map((start, line) => {
      let [low, high] = [start, ends[line]];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (indices[middle] < index) low = middle + 1;
        else high = middle;
      }
      return low;
    });
  return { starts: firstFrom(span.from), ends: firstFrom(span.to), indices, values };
}

/** A copy that holds the block's entries alone, so that the rest of the matrix can be freed. */
export function compacted(block: Block): Block {
  const count = block.starts.length;
  const starts = new Int32Array(count + 1);
  for (let line = 0; line < count; line++) starts[line + 1] = starts[line] + block.ends[line] - block.starts[line];
  const indices = new Int32Array(starts[count]);
  const values = new Float64Array(starts[count]);
  for (let line = 0; line < count; line++) {
    for (let at = block.starts[line], target = starts[line]; at < block.ends[line]; at++, target++) {
      indices[target] = block.indices[at];
      values[target] = block.values[at];
    }
  }
  return { starts: starts.subarray(0, count), ends: starts.subarray(1), indices, values };
}
