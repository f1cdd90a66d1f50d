import { refuse } from '@/lib/faults';
import { hessianLength, MOST_FACTOR_ENTRIES } from './linear/sizes';
import type { LpOptions } from './options';
import { fitsKernels, type Plan, type Profile, planFor, projectionFor } from './plan';
import type { Shape } from './problem';
import { gridWidth } from './ranks/grid';

const BYTES = {
  /** An index and a value. */
  entry: 12,
  /** A row or a column, for its bounds, its cost, the verifier and the result. */
  vector: 110,
  /** A line, or a row of the Hessian, on each rank that holds it. */
  state: 190,
  process: 80e6,
  thread: 25e6,
};
const HIGHS = { entry: 150, vector: 700, most: 2 ** 31 };
const MOST_NONZEROS = 2e9;
const GIGABYTE = 2 ** 30;

type Choices = Pick<LpOptions, 'method' | 'scheme' | 'linearSolver'> & { threads: number };

export function highsBytes({ rows, columns, nonzeros }: Shape): number {
  return HIGHS.entry * nonzeros + HIGHS.vector * (rows + columns);
}

export function fitsHighs(shape: Shape): boolean {
  return highsBytes(shape) <= HIGHS.most;
}

/** About the peak of one process: all ranks as threads, or one rank under MPI. */
export function bytesFor(profile: Profile, plan: Plan, transport: 'threads' | 'mpi'): number {
  const width = gridWidth(plan);
  const hessian = {
    none: 0,
    dense: 8 * hessianLength(plan.order, plan.ranks / width, plan.linearSolver !== 'cg'),
    // The fill is unknown until the rows are ordered. This allows for far more than is usual.
    sparse: BYTES.entry * Math.min(MOST_FACTOR_ENTRIES, plan.order ** 2 / 2, 50 * profile.nonzeros),
  }[plan.hessian];
  const rank = BYTES.state * (plan.lines / width + plan.order) + hessian + BYTES.thread;
  // A matrix from a file is held twice, as it is read and when it is turned. A generated one is made in place.
  const entries = profile.pairs ? 2 * profile.nonzeros : nonzerosHeld(profile, plan, transport);
  const common = BYTES.process + BYTES.entry * entries + BYTES.vector * (profile.rows + profile.columns);
  return common + rank * (transport === 'threads' ? plan.ranks : 1);
}

/** Bytes that `solveLp` would need. A bare shape is taken as that of a generated problem. */
export function estimateMemory(profile: Profile, options: Choices): number {
  if (options.method === 'highs')
    return (
      BYTES.process +
      2 * BYTES.entry * profile.nonzeros +
      BYTES.vector * (profile.rows + profile.columns) +
      highsBytes(profile)
    );
  return (
    bytesFor(profile, planFor(profile, projectionFor(profile, options), options), 'threads') +
    turnedBytes(profile, options)
  );
}

/** Throws an InputError, with the estimate, for a problem that `solveLp` could not hold. */
export function checkFits(profile: Profile, options: Choices, availableBytes: number): void {
  checkBytes(estimateMemory(profile, options), availableBytes);
  if (options.method !== 'highs')
    checkPlan(profile, planFor(profile, projectionFor(profile, options), options), 'threads');
  else if (!fitsHighs(profile)) refuse('lpTooLargeForHighs');
}

export function checkBytes(needed: number, available: number): void {
  if (needed <= available) return;
  const tenths = (bytes: number): number => (10 * bytes) / GIGABYTE;
  refuse('lpTooLarge', {
    values: { needed: Math.ceil(tenths(needed)) / 10, available: Math.floor(tenths(available)) / 10 },
  });
}

/** The limits that no amount of memory lifts. */
export function checkPlan(profile: Profile, plan: Plan, transport: 'threads' | 'mpi'): void {
  const given = nonzerosHeld(profile, plan, transport);
  if (given > MOST_NONZEROS) refuse('lpTooManyNonzeros', { values: { given, limit: MOST_NONZEROS } });
  if (plan.hessian === 'dense' && !fitsKernels(plan)) refuse('lpHessianTooLarge', { values: { order: plan.order } });
}

function nonzerosHeld({ nonzeros }: Shape, plan: Plan, transport: 'threads' | 'mpi'): number {
  if (transport === 'threads') return nonzeros;
  return Math.ceil(nonzeros / (plan.scheme === 'matrix-free' ? plan.ranks : gridWidth(plan)));
}

/** A generated matrix needs a second copy only for the projection that does not suit its shape. */
function turnedBytes(profile: Profile, options: Choices): number {
  const isTurned = !profile.pairs && projectionFor(profile, options) !== projectionFor(profile, { method: 'newton' });
  return isTurned ? BYTES.entry * profile.nonzeros : 0;
}
