const PROCESS = 100e6;
const THREAD = 80e6;

/** Peak bytes of a process that searches at this size, with one island on each thread. */
export function clusterMemory(atoms: number, threads: number): number {
  return PROCESS + threads * (THREAD + 150e3 * atoms);
}
