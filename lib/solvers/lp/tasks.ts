import type { Answer } from './answer';
import { crossedBounds } from './certificates';
import { type GeneratedProblem, generateProblem } from './generate';
import { storedBy, viewOf } from './matrix';
import { type Limits, Monitor } from './monitor';
import type { GeneratorParameters, LpOptions } from './options';
import { type Plan, type Profile, profileOf } from './plan';
import type { LpProblem, Matrix } from './problem';
import { runRank } from './rank';
import { regionOf } from './ranks/grid';
import { type Mailroom, ThreadGroup } from './ranks/threads';
import type { ProgressListener, RankReport } from './record';
import type { Certificate } from './result';
import { Verifier } from './verify';

export interface RankTask {
  problem: LpProblem;
  /** The problem's matrix, stored as the plan needs it. */
  matrix: Matrix;
  plan: Plan;
  options: LpOptions;
  limits: Limits;
  mailroom: Mailroom;
  rank: number;
}

/** Everything that takes time, and so is kept off the calling thread. */
export const tasks = {
  generate: (parameters: GeneratorParameters): GeneratedProblem => generateProblem(parameters),

  survey: (problem: LpProblem): { profile: Profile; certificate?: Certificate<never> } => ({
    profile: profileOf(problem.matrix),
    certificate: crossedBounds(problem),
  }),

  turn: (matrix: Matrix): Matrix => storedBy(matrix, matrix.by === 'row' ? 'column' : 'row'),

  rank({ problem, matrix, plan, options, limits, mailroom, rank }: RankTask, onProgress: ProgressListener): RankReport {
    const monitor = new Monitor(new ThreadGroup(mailroom, rank), limits, rank === 0 ? onProgress : undefined);
    const block = viewOf(matrix, regionOf(plan, rank));
    const answer = runRank({
      problem,
      block,
      plan,
      options,
      monitor,
      verifier: rank === 0 ? new Verifier(problem) : undefined,
    });
    // What is not asked for need not be copied to the calling thread.
    return {
      answer: options.solution ? answer : { ...answer, point: undefined },
      time: monitor.time,
      effort: monitor.effort,
    };
  },

  async highs({
    problem,
    tolerance,
    deadline,
  }: {
    problem: LpProblem;
    tolerance: number;
    deadline: number;
  }): Promise<Answer> {
    return (await import('./highs')).solveWithHighs(problem, tolerance, deadline);
  },
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRequest {
  name: TaskName;
  input: unknown;
}
