import { CuttingEngine } from '@/lib/solvers/cutting/engine';
import type { StopRule } from '@/lib/solvers/search/stop';
import { checkPlan } from '../check-plan';
import type { PlanInput, SlittingPlan } from '../plan';
import { accountFor } from './account';
import { groupsOf } from './group';
import { type GroupSolution, type SearchOptions, solveGroup } from './solve-group';

export interface Planning {
  /** The best plan so far, checked. There is one from the start. */
  current(): SlittingPlan;
  /** Rises whenever `current` may have changed. */
  revision(): number;
  done: Promise<SlittingPlan>;
}

/** Starts solving all material groups side by side. */
export function planMill(input: PlanInput, options: SearchOptions & { threads?: number }, stop: StopRule): Planning {
  const groups = groupsOf(input);
  const engine = new CuttingEngine(options.threads);
  const solutions = groups.map(() => (): GroupSolution => ({ cuts: [] }));
  let revision = 0;

  const current = (): SlittingPlan => {
    const plan = accountFor(groups.map((group, index) => ({ group, solution: solutions[index]() })));
    checkPlan(input, plan);
    return plan;
  };
  const solving = groups.map((group, index) =>
    solveGroup(group, engine, options, stop, (solution) => {
      solutions[index] = solution;
      revision++;
    }),
  );
  const done = Promise.all(solving)
    .finally(() => engine.close())
    .then(current);
  return { current, revision: () => revision, done };
}
