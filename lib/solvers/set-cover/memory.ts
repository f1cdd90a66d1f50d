import type { CoverSize } from './problem';

const PROCESS = 100e6;
const THREAD = 50e6;

/** Peak bytes of a process that reads and solves a problem of this size, with one island on each thread. */
export function coverMemory({ rows, columns, entries }: CoverSize, threads: number): number {
  const shared = 14 * entries + 60 * columns + 60 * rows;
  const island = 5 * entries + 100 * columns + 1500 * rows;
  return PROCESS + shared + threads * (THREAD + island);
}
