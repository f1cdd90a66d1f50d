import type { Matrix } from './problem';

/** Some columns of a larger problem, on the rows that are still open. */
export interface Part extends Matrix {
  /** Each column's number in the problem as given, in rising order. */
  ids: Int32Array;
  /** Each row's number in the matrix that this part was cut from. */
  parentRows: Int32Array;
}

/** Lists of indices, packed end to end: list i is `items[starts[i]]` to `items[starts[i + 1] − 1]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

export interface Cover {
  cost: number;
  /** In rising order. */
  ids: number[];
}

export function rowsOf({ starts, rows }: Matrix, column: number): Int32Array {
  return rows.subarray(starts[column], starts[column + 1]);
}

/** The part that is left once the `taken` columns are chosen, with only the columns that `keep` and that still help. */
export function partOf(
  whole: Matrix & { ids?: Int32Array },
  keep: (column: number) => boolean,
  taken: Iterable<number> = [],
  allocate: (bytes: number) => ArrayBufferLike = (bytes) => new ArrayBuffer(bytes),
): Part {
  const { starts, rows, costs } = whole;
  const renumbered = new Int32Array(whole.rowCount);
  for (const column of taken) for (const row of rowsOf(whole, column)) renumbered[row] = -1;
  let rowCount = 0;
  for (let row = 0; row < whole.rowCount; row++) if (renumbered[row] === 0) renumbered[row] = rowCount++;

  const kept: number[] = [];
  let entries = 0;
  for (let column = 0; column < costs.length; column++) {
    if (!keep(column)) continue;
    const before = entries;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) entries += 1 + (renumbered[rows[at]] >> 31);
    if (entries > before) kept.push(column);
  }
  const integers = (length: number): Int32Array => new Int32Array(allocate(4 * length));
  const part: Part = {
    rowCount,
    costs: new Float64Array(allocate(8 * kept.length)),
    starts: integers(kept.length + 1),
    rows: integers(entries),
    ids: integers(kept.length),
    parentRows: integers(rowCount),
  };
  for (let row = 0; row < whole.rowCount; row++) if (renumbered[row] >= 0) part.parentRows[renumbered[row]] = row;
  const partRows = part.rows;
  for (let index = 0, next = 0; index < kept.length; index++) {
    const column = kept[index];
    for (let at = starts[column], end = starts[column + 1]; at < end; at++)
      if (renumbered[rows[at]] >= 0) partRows[next++] = renumbered[rows[at]];
    part.starts[index + 1] = next;
    part.costs[index] = costs[column];
    part.ids[index] = whole.ids ? whole.ids[column] : column;
  }
  return part;
}

/** Turns each column's rows into each row's columns, or the other way round. `count` is the number of new lists. */
export function transposed({ starts, items }: Lists, count: number): Lists {
  const result = { starts: new Int32Array(count + 1), items: new Int32Array(items.length) };
  for (let at = 0; at < items.length; at++) result.starts[items[at] + 1]++;
  for (let list = 0; list < count; list++) result.starts[list + 1] += result.starts[list];
  const next = result.starts.slice();
  for (let list = 0; list + 1 < starts.length; list++)
    for (let at = starts[list], end = starts[list + 1]; at < end; at++) result.items[next[items[at]]++] = list;
  return result;
}

export function columnsByRow({ starts, rows, rowCount }: Matrix): Lists {
  return transposed({ starts, items: rows }, rowCount);
}

export function uncoverableRows({ rows, rowCount }: Matrix): number[] {
  const covered = new Uint8Array(rowCount);
  for (let at = 0; at < rows.length; at++) covered[rows[at]] = 1;
  const missing: number[] = [];
  for (let row = covered.indexOf(0); row >= 0; row = covered.indexOf(0, row + 1)) missing.push(row);
  return missing;
}

/** The part's columns for those of `ids` that it has. */
export function columnsWith({ ids: own }: Part, ids: number[]): number[] {
  return ids.flatMap((id) => {
    let low = 0;
    for (let high = own.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (own[middle] < id) low = middle + 1;
      else high = middle;
    }
    return own[low] === id ? [low] : [];
  });
}

export function coverOf({ ids, costs }: Part, columns: number[]): Cover {
  return {
    cost: columns.reduce((total, column) => total + costs[column], 0),
    ids: columns.map((column) => ids[column]).sort((a, b) => a - b),
  };
}

/** Cheapest first, with a complete tie-break. 0 means the same cover. */
export function compareCovers(a: Cover, b: Cover): number {
  const differing = a.ids.findIndex((id, at) => id !== b.ids[at]);
  return a.cost - b.cost || a.ids.length - b.ids.length || (differing < 0 ? 0 : a.ids[differing] - b.ids[differing]);
}

export function joinCovers(a: Cover, b: Cover): Cover {
  return { cost: a.cost + b.cost, ids: [...a.ids, ...b.ids].sort((x, y) => x - y) };
}
