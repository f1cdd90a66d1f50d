import type { Fault } from '@/lib/faults';
import { maxNorm } from './linear/vectors';
import type { LpProblem, Point } from './problem';
import type { Certificate, LpStatus, ProjectionReport } from './result';
import { isWithin, type Verdict, type Verifier } from './verify';

/** Outside its bounds by no more than this share, a value is put on them. */
const ROUNDING = 1e-13;

/** What one method came to, after the verifier has had its say. */
export interface Answer {
  status: LpStatus;
  point?: Point;
  verdict?: Verdict;
  certificate?: Certificate<Float64Array>;
  projection?: ProjectionReport;
  /** Given with a dual projection. */
  v?: Float64Array;
  /** Why it is unfinished. */
  reason?: Fault;
}

export const STOPPED: Answer = { status: 'unfinished', reason: { code: 'lpStopped' } };

/** The one place where a point is called optimal, or the start of an endless ray. A certificate must be proven already. */
export function judge(
  problem: LpProblem,
  verifier: Verifier,
  tolerance: number,
  { point, certificate, reason }: Pick<Answer, 'point' | 'certificate' | 'reason'>,
): Answer {
  if (certificate && certificate.kind !== 'ray') return { status: 'infeasible', certificate };
  if (!point || !Number.isFinite(maxNorm(point.x) + maxNorm(point.u))) return { status: 'unfinished', reason };
  const { x } = point;
  for (let column = 0; column < x.length; column++) {
    const nearest = Math.min(problem.columnUpper[column], Math.max(problem.columnLower[column], x[column]));
    if (Math.abs(nearest - x[column]) <= ROUNDING * (1 + Math.abs(nearest))) x[column] = nearest;
  }
  const judged = { point, verdict: verifier.measure(point) };
  const { errors } = judged.verdict;
  if (certificate && errors.primal <= tolerance) return { status: 'unbounded', ...judged, certificate };
  return isWithin(errors, tolerance) ? { status: 'optimal', ...judged } : { status: 'unfinished', ...judged, reason };
}
