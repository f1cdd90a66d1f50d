import { type Answer, judge, STOPPED } from './answer';
import { certificateFrom, withoutCosts } from './certificates';
import type { Block } from './matrix';
import { type Monitor, Stopped } from './monitor';
import { buildEngine, type Engine } from './newton/engine';
import { type Iterate, pointOf } from './newton/form';
import { type Outcome, runPasses } from './newton/passes';
import { type Projected, Projector } from './newton/projector';
import { equilibrated, euclidean, forProjection } from './newton/scaling';
import type { GivenPoint, LpOptions } from './options';
import type { Plan } from './plan';
import { isStandardForm, type LpProblem } from './problem';
import { Share } from './ranks/share';
import type { Certificate } from './result';
import type { Verifier } from './verify';

export interface RankWork {
  /** Its matrix is not read here. */
  problem: LpProblem;
  block: Block;
  plan: Plan;
  options: LpOptions;
  monitor: Monitor;
  /** On the first rank only. */
  verifier?: Verifier;
}

/** What every rank runs, on threads and under MPI alike. Only the first rank's answer means anything. */
export function runRank(work: RankWork): Answer {
  try {
    return solve(work);
  } catch (error) {
    if (error instanceof Stopped) return STOPPED;
    throw error;
  } finally {
    work.monitor.enter('verify');
  }
}

function solve(work: RankWork): Answer {
  const { problem, block, plan, options, monitor, verifier } = work;
  const share = new Share(block, plan, monitor.world);
  const metric = options.scaling ? equilibrated(share, monitor) : euclidean(share);
  const passesOn = (engine: Engine): Outcome =>
    runPasses(engine, {
      ...options,
      penalty: options.project ? undefined : options.penalty,
      certify: (...move) => certify(work, engine, ...move),
    });

  const engine = buildEngine(problem, plan, share, metric, monitor);
  let { best, certificate, isStopped } = passesOn(engine);
  if (certificate?.kind === 'ray' || (!certificate && !isStopped && best.errors.primal > options.tolerance)) {
    const feasibility = passesOn(buildEngine(withoutCosts(problem), plan, share, metric, monitor));
    if (certificate) best = feasibility.best;
    certificate = feasibility.certificate ?? certificate;
    isStopped = feasibility.isStopped;
  }

  let projected: Projected | undefined;
  if (options.project && !certificate && best.error <= options.tolerance) {
    const unscaled = buildEngine(problem, plan, share, forProjection(share, engine.form.isPrimal), monitor);
    const projector = new Projector(unscaled, centreOf(options.project, problem, share), best, options.tolerance);
    projected = projector.project(isStandardForm(problem), options.penalty);
    isStopped = projected.isStopped;
  }

  monitor.enter('verify');
  const iterate = projected?.iterate ?? best.iterate;
  const point = pointOf(engine.form, share, iterate);
  const v = projected && !engine.form.isPrimal ? share.gather(iterate.values).slice(plan.lines) : undefined;
  if (!verifier) return STOPPED;
  const reason = { code: isStopped ? 'lpStopped' : projected ? 'lpNotProjection' : 'lpStalled' } as const;
  const answer = {
    ...judge(problem, verifier, options.tolerance, { point, certificate, reason }),
    v,
    projection: projected?.report,
  };
  const isOtherSolution = answer.status === 'optimal' && options.project && !projected?.report.exact;
  return isOtherSolution ? { ...answer, status: 'unfinished', reason } : answer;
}

/** The given point as values of this rank's lines. The solver's multipliers are those of a minimisation. */
function centreOf({ x, u, v }: GivenPoint, { sense }: LpProblem, share: Share): Float64Array {
  const signed = (values?: number[]): Float64Array | undefined =>
    values && Float64Array.from(values, (value) => (sense === 'max' ? -value : value));
  return share.scatter(x ? Float64Array.from(x) : signed(u), signed(v));
}

function certify(
  { problem, verifier, monitor }: RankWork,
  { form, share }: Engine,
  kind: 'farkas' | 'ray',
  from: Iterate,
  to: Iterate,
): Certificate<Float64Array> | undefined {
  monitor.enter('verify');
  const { x, u } = pointOf(form, share, {
    p: to.p.map((value, row) => value - from.p[row]),
    values: to.values.map((value, line) => value - from.values[line]),
  });
  const certificate = verifier && certificateFrom(kind, kind === 'farkas' ? u : x, problem, verifier);
  const isProven = Float64Array.of(certificate ? 1 : 0);
  share.world.broadcast(isProven, 0);
  return isProven[0] ? (certificate ?? { kind, ray: new Float64Array(0) }) : undefined;
}
