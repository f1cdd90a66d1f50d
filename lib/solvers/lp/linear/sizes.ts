/** The side of a tile, as compiled into the kernels. */
export const SIDE = 48;
export const TILE = SIDE * SIDE;
/** The most values that one WebAssembly memory holds. */
export const MOST_VALUES = 2 ** 29 - 2 ** 14;
/** The kernels do this many multiplications in the time of one in a sparse loop. */
export const KERNEL_SPEED = 14;
/** A sparse factor with more entries than this is not made, and conjugate gradients do without. */
export const MOST_FACTOR_ENTRIES = 1e8;

/** The most values that any of the ranks holds of a triangle in tiles. */
function triangleLength(order: number, ranks: number): number {
  const span = Math.ceil(order / SIDE);
  const rows = Math.ceil(span / ranks);
  return (rows * span - (ranks * rows * (rows - 1)) / 2) * TILE;
}

export function choleskyLength(order: number, ranks: number): number {
  return triangleLength(order, ranks) + TILE + Math.ceil(order / SIDE) * (TILE + 3 * SIDE);
}

export function hessianLength(order: number, ranks: number, factored: boolean): number {
  const scratch = Math.ceil(order / SIDE) * (TILE + 2 * SIDE);
  return triangleLength(order, ranks) + scratch + (factored ? choleskyLength(order, ranks) : 0);
}
