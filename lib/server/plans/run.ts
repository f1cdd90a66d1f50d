import { breachesOf } from '@/lib/mill/check/breaches';
import { type CoilCut, cutsOf, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import { type Planning, planMill } from '@/lib/mill/planning/plan-mill';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';
import { asJson, db } from '../db/client';
import { type Plan, Prisma } from '../db/generated/client';
import { runClaimed } from '../runs';
import { summarise } from '../views/plans';
import { inputOf, resultOf, type StoredAlternative } from './stored';

export function resultFields(
  input: PlanInput,
  plan: SlittingPlan,
): { result: Prisma.InputJsonValue; summary: Prisma.InputJsonValue } {
  return { result: asJson(plan), summary: asJson(summarise(plan, input.rules)) };
}

/** The result with its baseline and the other plans on offer. */
export function finalFields(
  input: PlanInput,
  planning: Planning,
  plan: SlittingPlan,
): Pick<Prisma.PlanUncheckedCreateInput, 'result' | 'summary' | 'baseline' | 'alternatives' | 'chosen'> {
  const baseline = planning.baseline(plan);
  const alternatives = planning.alternatives().map(
    ({ name, plan: other }): StoredAlternative => ({
      name,
      cuts: cutsOf(other),
      summary: summarise(other, input.rules),
    }),
  );
  return {
    ...resultFields(input, plan),
    baseline: baseline ? asJson(baseline) : Prisma.DbNull,
    alternatives: asJson(alternatives),
    chosen: input.goal,
  };
}

/** Solves a queued plan, saving the best so far as it goes. */
export function runPlan(id: string, shutdown: AbortSignal): Promise<void> {
  return runClaimed('plan', id, shutdown, async (row, signal) => {
    const input = inputOf(row);
    const options = {
      method: row.method as CuttingMethod,
      seed: row.seed,
      alternatives: true,
      start: await startFor(row, input),
    };
    const planning = planMill(input, options, {
      deadline: (row.startedAt?.getTime() ?? Date.now()) + 1000 * row.timeLimit,
      signal,
    });
    let saved = -1;
    return {
      done: planning.done.then((plan) => finalFields(input, planning, plan)),
      progress: () => {
        const changed = planning.revision() !== saved;
        saved = planning.revision();
        return changed ? resultFields(input, planning.current()) : {};
      },
    };
  });
}

/** What an earlier attempt saved, or else what is still legal of the plan that this one is based on. */
async function startFor(row: Plan, input: PlanInput): Promise<CoilCut[] | undefined> {
  const source =
    row.result === null && row.basedOnId ? await db().plan.findUnique({ where: { id: row.basedOnId } }) : row;
  const earlier = source && resultOf(source);
  if (!earlier) return undefined;
  const cuts = cutsOf(earlier);
  const atFault = new Set(breachesOf(input, cuts).map(({ cut }) => cut));
  return cuts.filter((_, at) => !atFault.has(at));
}
