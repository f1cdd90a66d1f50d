import { cutsOf, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import type { Planning } from '@/lib/mill/planning/plan-mill';
import { asJson } from '../db/client';
import { Prisma } from '../db/generated/client';
import { summarise } from '../views/plans';
import type { StoredAlternative } from './stored';

export function resultFields(
  input: PlanInput,
  plan: SlittingPlan,
): { result: Prisma.InputJsonValue; summary: Prisma.InputJsonValue } {
  return { result: asJson(plan), summary: asJson(summarise(plan, input.rules)) };
}

/** The result with its baseline and the other plans on offer. */
export function finalFields(
  input: PlanInput,
  planning: Pick<Planning, 'baseline' | 'alternatives'>,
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
