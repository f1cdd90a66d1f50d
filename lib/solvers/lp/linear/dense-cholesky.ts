import type { Collective } from '../ranks/collective';
import { pieceOf, tileOf, type Workspace } from './kernels';
import { SIDE, TILE } from './sizes';
import { Triangle } from './triangle';

/** A pivot below this share of its diagonal entry is rounding error. */
export const PIVOT_FLOOR = 2e-16;

/** Blocked Cholesky factorisation, in place, of a matrix whose rows are dealt to a group of ranks. */
export class DenseCholesky {
  /** Filled by the caller with the matrix, and left holding its factor. */
  readonly triangle: Triangle;
  /** Filled by the caller with the least sound pivot of each row. */
  readonly floors: Float64Array;
  private readonly pivotTile: Float64Array;
  private readonly panel: Float64Array;
  private readonly vector: Float64Array;
  private readonly partial: Float64Array;

  constructor(
    private readonly order: number,
    private readonly workspace: Workspace,
    private readonly group: Collective,
  ) {
    this.triangle = new Triangle(order, workspace, group);
    const { span } = this.triangle;
    this.pivotTile = workspace.take(TILE);
    this.panel = workspace.take(span * TILE);
    [this.floors, this.vector, this.partial] = [0, 1, 2].map(() => workspace.take(span * SIDE));
  }

  /** Right-looking: each column of tiles is finished, shared, and subtracted from the rest. */
  factor(checkStop: () => void): void {
    const { triangle, group, pivotTile } = this;
    const { kernels } = this.workspace;
    for (let step = 0; step < triangle.span; step++) {
      checkStop();
      const owner = step % group.size;
      if (owner === group.rank) {
        kernels.factor(triangle.at(step, step), pieceOf(this.floors, step));
        pivotTile.set(triangle.tile(step, step));
      }
      group.broadcast(pivotTile, owner);
      const below = triangle.ownRows.filter((row) => row > step);
      for (const row of below) kernels.divide(triangle.at(row, step), pivotTile.byteOffset);
      const panel = this.gatherColumn(step);
      for (const row of below)
        for (let column = step + 1; column <= row; column++)
          kernels.addProduct(triangle.at(row, column), panel[row], panel[column], -1);
    }
  }

  /** values ← (L Lᵀ)⁻¹ values, on every rank. */
  solve(values: Float64Array): void {
    const { triangle, group, vector, partial } = this;
    const { kernels } = this.workspace;
    const piece = (of: Float64Array, row: number): Float64Array => of.subarray(row * SIDE, (row + 1) * SIDE);
    vector.fill(0).set(values);
    for (let row = 0; row < triangle.span; row++) {
      if (row % group.size === group.rank) {
        for (let column = 0; column < row; column++)
          kernels.addTimes(pieceOf(vector, row), triangle.at(row, column), pieceOf(vector, column), -1);
        kernels.forward(pieceOf(vector, row), triangle.at(row, row));
      }
      group.broadcast(piece(vector, row), row % group.size);
    }
    // Going back, each rank subtracts its own rows' terms, and a piece is summed when its turn comes.
    partial.fill(0);
    if (group.rank === 0) partial.set(vector);
    for (let row = triangle.span - 1; row >= 0; row--) {
      group.allReduce(piece(partial, row), 'sum');
      if (row % group.size === group.rank) {
        kernels.backward(pieceOf(partial, row), triangle.at(row, row));
        for (let column = 0; column < row; column++)
          kernels.addTransposedTimes(pieceOf(partial, column), triangle.at(row, column), pieceOf(partial, row), -1);
      } else {
        piece(partial, row).fill(0);
      }
    }
    group.allReduce(partial, 'sum');
    values.set(partial.subarray(0, this.order));
  }

  /** Brings every rank's tiles below the diagonal into the panel, and returns the address of each row's. */
  private gatherColumn(step: number): number[] {
    const { triangle, group, panel } = this;
    const addresses = new Array<number>(triangle.span).fill(0);
    const bounds = [0];
    let place = 0;
    for (let rank = 0; rank < group.size; rank++) {
      for (let row = rank; row < triangle.span; row += group.size) {
        if (row <= step) continue;
        if (rank === group.rank) panel.set(triangle.tile(row, step), place * TILE);
        addresses[row] = tileOf(panel, place++);
      }
      bounds.push(place * TILE);
    }
    group.allGather(panel, bounds);
    return addresses;
  }
}
