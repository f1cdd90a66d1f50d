import type { Collective } from '../ranks/collective';
import { tileOf, type Workspace } from './kernels';
import { SIDE, TILE } from './sizes';

/** One rank's rows of the lower triangle of a symmetric matrix, in tiles. Rows of tiles are dealt to the ranks in turn. */
export class Triangle {
  readonly values: Float64Array;
  /** Tiles along one side. */
  readonly span: number;
  readonly ownRows: number[] = [];
  /** The place of each row's first tile, or −1 for another rank's row. */
  private readonly firstTile: Int32Array;

  constructor(order: number, workspace: Workspace, { rank, size }: Collective) {
    this.span = Math.ceil(order / SIDE);
    this.firstTile = new Int32Array(this.span).fill(-1);
    let tiles = 0;
    for (let row = rank; row < this.span; row += size) {
      this.ownRows.push(row);
      this.firstTile[row] = tiles;
      tiles += row + 1;
    }
    this.values = workspace.take(tiles * TILE);
  }

  /** The address of a tile. */
  at(tileRow: number, tileColumn: number): number {
    return tileOf(this.values, this.firstTile[tileRow] + tileColumn);
  }

  tile(tileRow: number, tileColumn: number): Float64Array {
    const from = (this.firstTile[tileRow] + tileColumn) * TILE;
    return this.values.subarray(from, from + TILE);
  }

  /** Entry (row, column) is at `rowStart(row) + SIDE * column`. Negative for another rank's row. */
  rowStart(row: number): number {
    return this.firstTile[Math.floor(row / SIDE)] * TILE + (row % SIDE);
  }
}
