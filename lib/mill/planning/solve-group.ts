import type { CuttingEngine, CuttingOptions } from '@/lib/solvers/cutting/engine';
import type { CutPattern, CuttingResult } from '@/lib/solvers/cutting/problem';
import type { StopRule } from '@/lib/solvers/search/stop';
import type { GroupPlan } from '../plan';
import type { Metres } from '../units';
import { Formulation } from './formulation';
import type { Cut, Group } from './group';
import { admitByUrgency, fillSpare, servesBetter } from './shortage';

export interface GroupSolution {
  cuts: Cut[];
  objective?: GroupPlan['objective'];
  /** The method gave no plan, though the coils may suffice. */
  gaveUp?: boolean;
}

export type SearchOptions = Pick<CuttingOptions, 'method' | 'seed'>;

/** Shares of the time: to find any plan for all orders, for one trial of fewer, and for all such trials. */
const WHOLE_TRIAL = 0.25;
const TRIAL = 0.03;
const TRIALS_END = 0.8;
const TRIAL_GENERATIONS = 4;

/** Solves one material group. `publish` gets each better solution as it is found, the first before this returns. */
export async function solveGroup(
  group: Group,
  engine: CuttingEngine,
  options: SearchOptions,
  stop: StopRule,
  publish: (current: () => GroupSolution) => void,
): Promise<void> {
  const formulation = new Formulation(group);
  const wanted = group.lines.map((line) => (line.obstacle ? 0 : line.metres));
  if (wanted.every((metres) => metres === 0)) return publish(() => ({ cuts: [] }));

  const started = Date.now();
  const span = (stop.deadline ?? Infinity) - started;
  let start: CutPattern[] | undefined;
  const trial = async (metres: Metres[], share: number): Promise<boolean> => {
    const deadline = Math.min(stop.deadline ?? Infinity, Date.now() + share * span);
    const generations = stop.generations && TRIAL_GENERATIONS;
    const problem = { ...formulation.problem(metres), setupCost: 0 };
    const result = await engine.solve(
      problem,
      { seed: options.seed, patterns: 'first', start },
      { ...stop, deadline, generations },
    );
    if (result.cost !== null) start = result.patterns;
    return result.cost !== null;
  };

  let byHand: Cut[] | undefined;
  const atLeastByHand = (patterns: CutPattern[] = []): GroupSolution => {
    byHand ??= fillSpare(group, []);
    const cuts = fillSpare(group, formulation.cuts(patterns));
    return { cuts: servesBetter(group, byHand, cuts) ? byHand : cuts };
  };
  publish(() => atLeastByHand(start));

  let metres = wanted;
  if (!(await trial(wanted, WHOLE_TRIAL))) {
    const goOn = (): boolean => !stop.signal?.aborted && Date.now() - started < TRIALS_END * span;
    metres = await admitByUrgency(group, (fewer) => trial(fewer, TRIAL), goOn);
  }

  const solutionOf = ({ patterns, cost, lowerBound }: CuttingResult): GroupSolution => {
    if (cost === null || lowerBound === null) return { cuts: [], gaveUp: true };
    if (metres.some((length, line) => length < wanted[line])) return atLeastByHand(patterns);
    const { fixedCost } = formulation;
    return {
      cuts: formulation.cuts(patterns),
      objective: { value: cost + fixedCost, lowerBound: lowerBound + fixedCost },
    };
  };
  const result = await engine.solve(formulation.problem(metres), { ...options, start }, stop, (current) =>
    publish(() => solutionOf(current())),
  );
  publish(() => solutionOf(result));
}
