import { maxNorm } from './linear/vectors';
import type { LpProblem } from './problem';
import type { Certificate } from './result';
import type { Verifier } from './verify';

/** A computed ray has noise where the true one has zeros. Entries below each of these shares are dropped in turn. */
const NOISE_LEVELS = [0, 1e-13, 1e-10, 1e-7, 1e-4];

export function crossedBounds(problem: LpProblem): Certificate<never> | undefined {
  const column = problem.columnLower.findIndex((lower, at) => lower > problem.columnUpper[at]);
  if (column >= 0) return { kind: 'crossed-bounds', of: 'column', index: column };
  const row = problem.rowLower.findIndex((lower, at) => lower > problem.rowUpper[at]);
  return row >= 0 ? { kind: 'crossed-bounds', of: 'row', index: row } : undefined;
}

/** The certificate that a rough direction stands for, if the verifier accepts one. */
export function certificateFrom(
  kind: 'farkas' | 'ray',
  direction: Float64Array,
  problem: LpProblem,
  verifier: Verifier,
): Certificate<Float64Array> | undefined {
  const isAllowed = (entry: number, at: number): boolean =>
    kind === 'farkas'
      ? Number.isFinite(entry > 0 ? problem.rowLower[at] : problem.rowUpper[at])
      : !Number.isFinite(entry > 0 ? problem.columnUpper[at] : problem.columnLower[at]);
  const allowed = direction.map((entry, at) => (isAllowed(entry, at) ? entry : 0));
  const largest = maxNorm(allowed);
  if (!(largest > 0 && largest < Infinity)) return undefined;
  let entriesBefore = -1;
  for (const level of NOISE_LEVELS) {
    const ray = allowed.map((entry) => (Math.abs(entry) > level * largest ? entry / largest : 0));
    const entries = ray.reduce((count, entry) => count + Number(entry !== 0), 0);
    if (entries !== entriesBefore && verifier.proves({ kind, ray })) return { kind, ray };
    entriesBefore = entries;
  }
  return undefined;
}

/** The same constraints with no costs. An improving ray proves nothing until this is known to be feasible. */
export function withoutCosts(problem: LpProblem): LpProblem {
  return { ...problem, offset: 0, cost: new Float64Array(problem.cost.length) };
}
