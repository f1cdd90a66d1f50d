import { availableParallelism } from 'node:os';
import { parseInput } from '@/lib/faults';
import { range } from '@/lib/numbers';
import { availableMemory } from '../search/machine';
import type { StopRule } from '../search/stop';
import { STOPPED } from './answer';
import { Crew } from './crew';
import { bytesFor, checkFits, fitsHighs } from './memory';
import { Stopped } from './monitor';
import { type LpOptions, type LpOptionsInput, lpOptionsSchema } from './options';
import { linesOfProjection, type Plan, type Profile, planFor, projectionFor } from './plan';
import type { LpProblem } from './problem';
import { openMailroom } from './ranks/threads';
import { type ProgressListener, SolveRecord } from './record';
import type { LpResult } from './result';
import { checkGivenPoint, iterationDeadline, type LpSource, shapeOfSource } from './source';

/** What `auto` gives Newton's method on an ordinary problem. On the large dense ones HiGHS has no chance, so it gets all. */
const NEWTON_TURN = { share: 0.3, mostMs: 20_000 };
/** HiGHS looks at its clock now and then, and must hand over its answer before the deadline ends its thread. */
const HIGHS_SHARE = 0.95;

/** Solves on threads of its own. The calling thread only coordinates. `stop.generations` limits the passes. */
export async function solveLp(
  source: LpSource,
  givenOptions: LpOptionsInput,
  stop: StopRule,
  onProgress?: ProgressListener,
): Promise<LpResult> {
  const parsed = parseInput(lpOptionsSchema, givenOptions);
  const options = { ...parsed, threads: parsed.threads ?? availableParallelism() };
  const shape = shapeOfSource(source);
  checkGivenPoint(options, shape);
  const record = new SolveRecord(shape, firstMethod(shape, options), onProgress);
  const crew = new Crew(stop);
  try {
    await new Solve(crew, record, options, stop).run(source);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    record.offer(firstMethod(shape, options), STOPPED);
  } finally {
    crew.close();
  }
  return record.result(options.solution ? ('generate' in source ? { sense: 'min' } : source) : undefined);
}

function firstMethod(profile: Profile, options: LpOptions): LpResult['method'] {
  return options.method === 'highs' ? 'highs' : projectionFor(profile, options);
}

/** The attempts on one problem, in their order. */
class Solve {
  constructor(
    private readonly crew: Crew,
    private readonly record: SolveRecord,
    private readonly options: LpOptions & { threads: number },
    private readonly stop: StopRule,
  ) {}

  async run(source: LpSource): Promise<void> {
    const { record, options, stop } = this;
    const { problem, profile } = await this.load(source);
    if (record.isSettled) return;
    if (options.method === 'highs') return this.runHighs(problem);

    const plan = planFor(profile, projectionFor(profile, options), options);
    const mayFallBack = options.method === 'auto' && fitsHighs(profile);
    const end = iterationDeadline(stop, profile);
    const hasTurn = mayFallBack && plan.hessian === 'sparse' && stop.generations === undefined;
    const deadline = hasTurn ? Date.now() + Math.min(NEWTON_TURN.mostMs, NEWTON_TURN.share * (end - Date.now())) : end;
    const isStalled = await this.runNewton(problem, plan, deadline);
    if (isStalled && options.method === 'newton') {
      const other = planFor(
        profile,
        plan.projection === 'dual-projection' ? 'primal-projection' : 'dual-projection',
        options,
      );
      if (other.hessian === 'sparse' && bytesFor(profile, other, 'threads') <= availableMemory()) {
        record.notices.push({ code: 'lpOtherProjection' });
        await this.runNewton(problem, other, deadline);
      }
    }
    if (mayFallBack && (isStalled || hasTurn)) await this.fallBack(problem);
  }

  private async fallBack(problem: LpProblem): Promise<void> {
    if (this.record.isSettled || this.crew.isStopped) return;
    this.record.notices.push({ code: 'lpFellBack' });
    await this.runHighs(problem);
  }

  private async load(source: LpSource): Promise<{ problem: LpProblem; profile: Profile }> {
    const { crew, record, options } = this;
    if ('generate' in source) {
      const profile = record.shape;
      checkFits(profile, options, availableMemory());
      if (options.method !== 'highs') crew.hire(planFor(profile, projectionFor(profile, options), options).ranks);
      const { problem, ...known } = await crew.callUntilStopped('generate', source.generate);
      record.restartClock();
      Object.assign(record, known);
      return { problem, profile };
    }
    const problem = { ...source, rowNames: undefined, columnNames: undefined };
    const { profile, certificate } = await crew.callUntilStopped('survey', problem);
    checkFits(profile, options, availableMemory());
    if (certificate)
      record.offer(firstMethod(profile, options), {
        status: 'infeasible',
        certificate,
      });
    return { problem, profile };
  }

  /** Says whether it stalled. */
  private async runNewton(problem: LpProblem, plan: Plan, deadline: number): Promise<boolean> {
    const { crew, record, options, stop } = this;
    crew.hire(plan.ranks);
    const isTurned = problem.matrix.by !== linesOfProjection(plan.projection);
    const matrix = isTurned ? await crew.callUntilStopped('turn', problem.matrix) : problem.matrix;
    const limits = { deadline, stopFlag: crew.stopFlag, mostPasses: stop.generations };
    const task = { problem, matrix, plan, options, limits, mailroom: openMailroom(plan.ranks) };
    const [first] = await Promise.all(
      range(plan.ranks).map((rank) => crew.call(rank, 'rank', { ...task, rank }, (progress) => record.hear(progress))),
    );
    record.addNewton(plan, 'threads', first);
    return first.answer.reason?.code === 'lpStalled';
  }

  private async runHighs(problem: LpProblem): Promise<void> {
    const { crew, record, options, stop } = this;
    const started = record.seconds;
    const deadline = Date.now() + HIGHS_SHARE * (iterationDeadline(stop, record.shape) - Date.now());
    try {
      record.offer('highs', await crew.callUntilStopped('highs', { problem, tolerance: options.tolerance, deadline }));
    } finally {
      record.time.highs += record.seconds - started;
    }
  }
}
