import { setImmediate } from 'node:timers/promises';
import { gcd, hasDecimals, range, roundTo, sum } from '@/lib/numbers';
import { type Part, partOf } from './part';
import type { CoverProblem } from './problem';
import { completed } from './repair';

/** The problem as the search sees it: whole positive costs, in memory that threads share. */
export interface Model {
  matrix: Part;
  /** Columns that cost nothing. They are taken at once, and their rows are not in the matrix. */
  free: number[];
  /** From the matrix's units to the problem's. */
  toCost(units: number): number;
  /** The most units that cost no more than this. */
  toUnits(cost: number): number;
}

const MOST_DECIMALS = 9;
/** Leaves sums of costs exact, with room to spare. */
const MOST_UNITS = 2 ** 46;

/** Every row must be coverable. On a large problem each stage is long, so the event loop gets a turn between them. */
export async function modelOf(problem: CoverProblem): Promise<Model> {
  const { costs } = problem;
  // A column that costs more than a whole cover is never chosen, so it has no say in the unit.
  const ceiling = sum(completed(problem, []), (column) => costs[column]);
  await setImmediate();
  const usable = costs.filter((cost) => cost <= ceiling);
  const decimals = range(MOST_DECIMALS + 1).find((count) => usable.every((cost) => hasDecimals(cost, count)));
  const scale = 10 ** (decimals ?? 0);
  const divisor = decimals === undefined ? 0 : gcd(usable.map((cost) => Math.round(cost * scale)));
  const exact = divisor > 0 && (ceiling * scale) / divisor <= MOST_UNITS;
  // Costs with no common unit are rounded down to a very fine one, which keeps every bound valid.
  const unit = exact ? divisor / scale : ceiling / MOST_UNITS || 1;
  const units = costs.map((cost) => (exact ? Math.round(cost / unit) : Math.floor(cost / unit)));

  await setImmediate();
  const free: number[] = [];
  units.forEach((cost, column) => {
    if (cost === 0 && costs[column] <= ceiling) free.push(column);
  });
  const share = (bytes: number): SharedArrayBuffer => new SharedArrayBuffer(bytes);
  return {
    matrix: partOf({ ...problem, costs: units }, (column) => costs[column] <= ceiling, free, share),
    free,
    toCost: (count) => (exact ? roundTo(count * unit, decimals ?? 0) : count * unit),
    toUnits: (cost) => Math.floor((cost / unit) * (1 + 1e-15) + 1e-9),
  };
}
