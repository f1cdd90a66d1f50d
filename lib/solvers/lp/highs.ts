import loadHighs, { type Highs, type Model } from 'highs';
import { type Answer, judge, STOPPED } from './answer';
import { certificateFrom, withoutCosts } from './certificates';
import { modelDataOf } from './highs-model';
import type { LpProblem, Point } from './problem';
import { Verifier } from './verify';

/** Interior point is the faster on hard problems. Simplex on the problem as given is the one that leaves a ray. */
const ATTEMPTS = [
  { solver: 'ipm', presolve: 'on' },
  { solver: 'simplex', presolve: 'off' },
];

/** HiGHS's answers are verified like any other. */
export async function solveWithHighs(problem: LpProblem, tolerance: number, deadline: number): Promise<Answer> {
  const highs = await loadHighs({ print: () => {}, printErr: () => {} });
  const verifier = new Verifier(problem);
  const statuses = highs.constants.modelStatus;
  const accuracy = Math.max(1e-10, tolerance / 10);

  const attempt = (given: LpProblem, settings: (typeof ATTEMPTS)[number]): Answer =>
    highs.withModel(modelDataOf(given), (model): Answer => {
      if (Date.now() >= deadline) return STOPPED;
      model.options.set({
        ...settings,
        output_flag: false,
        primal_feasibility_tolerance: accuracy,
        dual_feasibility_tolerance: accuracy,
        time_limit: Math.min(1e9, (deadline - Date.now()) / 1000),
      });
      const status = model.run().modelStatus;
      const name = Object.entries(statuses).find(([, code]) => code === status)?.[0] ?? String(status);
      const reason =
        status === statuses.timeLimit ? STOPPED.reason : { code: 'lpUnverified' as const, values: { given: name } };
      const kind = status === statuses.infeasible ? 'farkas' : status === statuses.unbounded ? 'ray' : undefined;
      if (!kind) return judge(problem, verifier, tolerance, { point: pointIn(highs, model), reason });
      if (settings.solver !== 'simplex') return { status: 'unfinished', reason };

      const direction = (kind === 'farkas' ? model.getDualRay() : model.getPrimalRay())?.values;
      const certificate = direction && certificateFrom(kind, direction, problem, verifier);
      const point = certificate?.kind === 'ray' ? attempt(withoutCosts(problem), settings).point : undefined;
      return judge(problem, verifier, tolerance, { point, certificate, reason });
    });

  let answer = STOPPED;
  for (const settings of ATTEMPTS) {
    try {
      answer = attempt(problem, settings);
    } catch (error) {
      // It refuses some numbers that we take, and aborts when its memory runs out.
      answer = { status: 'unfinished', reason: { code: 'lpHighsFailed', values: { given: (error as Error).message } } };
      if (!(error instanceof highs.errors.HighsError)) break;
    }
    if (answer.status !== 'unfinished' || answer.reason?.code === 'lpStopped') break;
  }
  return answer;
}

function pointIn(highs: Highs, model: Model): Point | undefined {
  if (model.info.get('primal_solution_status') === highs.constants.solutionStatus.none) return undefined;
  const { colValue, rowDual } = model.getSolution();
  return { x: colValue, u: rowDual };
}
