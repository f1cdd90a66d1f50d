import loadHighs, { type Highs, type Model } from 'highs';
import { type Answer, judge, STOPPED } from './answer';
import { certificateFrom, elasticProblem, recessionProblem } from './certificates';
import { modelDataOf } from './highs-model';
import type { LpProblem, Point } from './problem';
import { isWithin, Verifier } from './verify';

/** Interior point is the faster on hard problems. The rest round differently, for when an answer fails its check. */
const ATTEMPTS: Settings[] = [
  { solver: 'ipm', presolve: 'on' },
  { solver: 'simplex', presolve: 'off' },
  { solver: 'simplex', presolve: 'on' },
];

/** An optimal basis can fail the check by rounding alone. Factoring it again under these scalings costs next to nothing. */
const RESCALINGS = [2, 0, 4, 3];

type Settings = Record<string, string | number>;
type Run = (problem: LpProblem, isGood?: (point: Point) => boolean) => { status: string; point?: Point };

/** HiGHS's answers are verified like any other. */
export async function solveWithHighs(problem: LpProblem, tolerance: number, deadline: number): Promise<Answer> {
  const highs = await loadHighs({ print: () => {}, printErr: () => {} });
  const accuracy = Math.max(1e-10, tolerance / 10);
  let answer = STOPPED;
  for (const attempt of ATTEMPTS) {
    const settings = { ...attempt, primal_feasibility_tolerance: accuracy, dual_feasibility_tolerance: accuracy };
    try {
      answer = answerBy(runnerOf(highs, settings, deadline), problem, tolerance);
    } catch (error) {
      // It refuses some numbers that we take, and aborts when its memory runs out.
      const reason = { code: 'lpHighsFailed', values: { given: (error as Error).message } } as const;
      if (answer === STOPPED) answer = { status: 'unfinished', reason };
      if (!(error instanceof highs.errors.HighsError)) break;
    }
    if (answer.status !== 'unfinished') break;
    if (Date.now() >= deadline) return { ...answer, reason: STOPPED.reason };
  }
  return answer;
}

/** HiGHS often has no ray for what it calls infeasible or unbounded, so certificates come from problems of their own. */
function answerBy(run: Run, problem: LpProblem, tolerance: number): Answer {
  const verifier = new Verifier(problem);
  const { status, point } = run(problem, (found) => isWithin(verifier.measure(found).errors, tolerance));
  const reason = { code: 'lpUnverified', values: { given: status } } as const;
  if (!/infeasible|unbounded/i.test(status)) return judge(problem, verifier, tolerance, { point, reason });

  const elastic = run(elasticProblem(problem)).point;
  const farkas = elastic && certificateFrom('farkas', elastic.u, problem, verifier);
  if (farkas || !elastic) return judge(problem, verifier, tolerance, { certificate: farkas, reason });
  const direction = run(recessionProblem(problem)).point?.x;
  const certificate = direction && certificateFrom('ray', direction, problem, verifier);
  const feasible = { x: elastic.x.slice(0, problem.cost.length), u: elastic.u };
  return judge(problem, verifier, tolerance, { point: feasible, certificate, reason });
}

function runnerOf(highs: Highs, settings: Settings, deadline: number): Run {
  const outcomeOf = (model: Model): ReturnType<Run> => {
    const code = model.run().modelStatus;
    const status = Object.entries(highs.constants.modelStatus).find(([, known]) => known === code)?.[0] ?? String(code);
    if (model.info.get('primal_solution_status') === highs.constants.solutionStatus.none) return { status };
    const { colValue, rowDual } = model.getSolution();
    return { status, point: { x: colValue, u: rowDual } };
  };
  return (problem, isGood = () => true) => {
    const seconds = Math.min(1e9, (deadline - Date.now()) / 1000);
    if (seconds <= 0) return { status: 'timeLimit' };
    return highs.withModel(modelDataOf(problem), (model) => {
      model.options.set({ ...settings, output_flag: false, time_limit: seconds });
      let outcome = outcomeOf(model);
      for (const scaling of RESCALINGS) {
        if (outcome.status !== 'optimal' || !outcome.point || isGood(outcome.point)) break;
        const basis = model.getBasis();
        model.clearSolver();
        model.options.set({ solver: 'simplex', presolve: 'off', simplex_scale_strategy: scaling });
        model.setBasis(basis);
        outcome = outcomeOf(model);
      }
      return outcome;
    });
  };
}
