import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { SIDE, TILE } from './sizes';

const PAGE_BYTES = 65_536;

/** See lib/solvers/kernels/tiles. Addresses are in bytes. */
interface Kernels {
  addProduct(c: number, a: number, b: number, sign: number): void;
  factor(a: number, floors: number): void;
  divide(a: number, l: number): void;
  addTimes(y: number, a: number, x: number, sign: number): void;
  addTransposedTimes(y: number, a: number, x: number, sign: number): void;
  forward(x: number, l: number): void;
  backward(x: number, l: number): void;
}

let compiled: WebAssembly.Module | undefined;

/** The kernels with a memory of a fixed size, which is handed out in order. */
export class Workspace {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  private used = 0;

  constructor(readonly capacity: number) {
    compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve('#kernels/tiles')));
    this.memory = new WebAssembly.Memory({ initial: 1 + Math.floor((8 * capacity) / PAGE_BYTES) });
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports as unknown as Kernels;
  }

  take(length: number): Float64Array {
    const values = new Float64Array(this.memory.buffer, 8 * this.used, length);
    this.used += length;
    return values.fill(0);
  }

  /** Takes back all that was handed out. */
  clear(): void {
    this.used = 0;
  }
}

/** The address of a vector's piece that goes with one row or column of tiles. */
export function pieceOf(vector: Float64Array, tileIndex: number): number {
  return vector.byteOffset + 8 * SIDE * tileIndex;
}

/** The address of a tile in a list of tiles. */
export function tileOf(tiles: Float64Array, place: number): number {
  return tiles.byteOffset + 8 * TILE * place;
}
