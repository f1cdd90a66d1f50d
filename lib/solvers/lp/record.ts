import type { Fault } from '@/lib/faults';
import type { Answer } from './answer';
import { noEffort, noTime } from './monitor';
import type { Plan } from './plan';
import { type LpProblem, type Shape, signOf } from './problem';
import { type Effort, type LpProgress, type LpResult, PHASES, type TimeSplit } from './result';

export type ProgressListener = (progress: LpProgress) => void;

/** Gathers what the attempts on one problem come to, and makes the result of it. */
export class SolveRecord {
  readonly notices: Fault[] = [];
  readonly time = noTime();
  knownObjective?: number;
  private started = performance.now();
  private readonly history: LpProgress[] = [];
  private readonly effort = noEffort();
  private layout: LpResult['layout'];
  private answer?: Answer;

  constructor(
    public shape: Shape,
    private method: LpResult['method'],
    private readonly onProgress?: ProgressListener,
  ) {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  get isSettled(): boolean {
    return this.answer !== undefined && this.answer.status !== 'unfinished';
  }

  /** Generating is no part of solving. */
  restartClock(): void {
    this.started = performance.now();
  }

  /** Counts go on from those of the attempts before. */
  hear(progress: LpProgress): void {
    const { newtonSteps, passes } = this.effort;
    const point = {
      ...progress,
      iteration: newtonSteps + progress.iteration,
      pass: passes + progress.pass,
      seconds: this.seconds,
    };
    if (!Object.values(point).every(Number.isFinite)) return;
    this.history.push(point);
    this.onProgress?.(point);
  }

  addNewton({ projection, scheme, ranks, hessian }: Plan, transport: 'threads' | 'mpi', report: RankReport): void {
    for (const phase of PHASES) this.time[phase] += report.time[phase];
    for (const count of Object.keys(this.effort) as (keyof Effort)[]) this.effort[count] += report.effort[count];
    if (this.offer(projection, report.answer)) this.layout = { scheme, ranks, hessian, transport };
  }

  /** Keeps the answer if it is settled or nearer to a solution, and says whether it did. */
  offer(method: LpResult['method'], answer: Answer): boolean {
    const errorOf = ({ status, verdict }: Answer): number =>
      status === 'unfinished' ? Math.max(...Object.values(verdict?.errors ?? [Infinity])) : -1;
    if (this.answer && errorOf(this.answer) <= errorOf(answer)) {
      this.answer = { ...this.answer, reason: answer.reason };
      return false;
    }
    [this.method, this.answer] = [method, answer];
    return true;
  }

  /** With the solution if the problem is given. */
  result(problem?: Pick<LpProblem, 'sense' | 'rowNames' | 'columnNames'>): LpResult {
    const solveSeconds = this.seconds;
    const { status = 'unfinished', point, verdict, certificate, projection, v, reason } = this.answer ?? {};
    const { method, knownObjective, shape, layout, effort, history } = this;
    const accounted = PHASES.reduce((total, phase) => total + this.time[phase], 0);
    const signed = (values?: Float64Array): number[] | undefined =>
      problem && values && Array.from(values, (value) => signOf(problem) * value + 0);
    const isMeasured = verdict && [verdict.objective, ...Object.values(verdict.residuals)].every(Number.isFinite);
    return {
      status,
      method,
      objective: isMeasured && status !== 'unbounded' ? verdict.objective : null,
      knownObjective,
      residuals: isMeasured ? verdict.residuals : null,
      solveSeconds,
      shape,
      layout,
      effort,
      // What the ranks did not see is the starting of threads and the turning of the matrix.
      time: { ...this.time, prepare: this.time.prepare + Math.max(0, solveSeconds - accounted) },
      history,
      notices: reason && status === 'unfinished' ? [...this.notices, reason] : this.notices,
      certificate:
        certificate && ('ray' in certificate ? { ...certificate, ray: Array.from(certificate.ray) } : certificate),
      projection,
      x: problem && point && Array.from(point.x, (value) => value + 0),
      u: status === 'unbounded' ? undefined : signed(point?.u),
      v: signed(v),
      columnNames: problem?.columnNames,
      rowNames: problem?.rowNames,
    };
  }
}

export interface RankReport {
  answer: Answer;
  time: TimeSplit;
  effort: Effort;
}
