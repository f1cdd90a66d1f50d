import { breachesOf } from '@/lib/mill/check/breaches';
import { type CoilCut, cutsOf, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import { type Planning, planMill } from '@/lib/mill/planning/plan-mill';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';
import type { StopRule } from '@/lib/solvers/search/stop';
import { db } from '../db/client';
import type { Plan } from '../db/generated/client';
import { resultOf } from './stored';

/** Starts from what an earlier attempt saved, or else from what is still legal of the plan that this one is based on. */
export async function searchFor(
  row: Plan,
  input: PlanInput,
  stop: StopRule,
  saved: SlittingPlan | null,
): Promise<Planning> {
  const basis = !saved && row.basedOnId ? await db().plan.findUnique({ where: { id: row.basedOnId } }) : null;
  const earlier = saved ?? (basis && resultOf(basis));
  const start = earlier ? legalCuts(input, cutsOf(earlier)) : undefined;
  return planMill(input, { method: row.method as CuttingMethod, seed: row.seed, alternatives: true, start }, stop);
}

/** Gives the best plan when it has changed since it was last asked. */
export function newsOf(planning: Planning): () => SlittingPlan | undefined {
  let told = -1;
  return () => {
    const changed = planning.revision() !== told;
    told = planning.revision();
    return changed ? planning.current() : undefined;
  };
}

function legalCuts(input: PlanInput, cuts: CoilCut[]): CoilCut[] {
  const atFault = new Set(breachesOf(input, cuts).map(({ cut }) => cut));
  return cuts.filter((_, at) => !atFault.has(at));
}
