import type { Fault } from '@/lib/faults';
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
  if (!point?.x.every(Number.isFinite) || !point.u.every(Number.isFinite))
    return { status: 'unfinished', reason };
  const x = point.x.map((value, column) => {
    const nearest = Math.min(problem.columnUpper[column], Math.max(problem.columnLower[column], value));
    return Math.abs(nearest - value) <= ROUNDING * (1 + Math.abs(value)) ? nearest : value;
  });
  const judged = { point: { x, u: point.u }, verdict: verifier.measure({ x, u: point.u }) };
  const { errors } = judged.verdict;
  if (certificate && errors.primal <= tolerance) return { status: 'unbounded', ...judged, certificate };
  return isWithin(errors, tolerance) ? { status: 'optimal', ...judged } : { status: 'unfinished', ...judged, reason };
}
