import * as z from 'zod';
import { InputError, parseInput, refuse } from '@/lib/faults';
import { HandPlans } from '@/lib/mill/baseline/baseline';
import { breachesOf } from '@/lib/mill/check/breaches';
import { checkPlan } from '@/lib/mill/check/check-plan';
import { cutsOf, type SlittingPlan } from '@/lib/mill/plan';
import { planFromCuts } from '@/lib/mill/planning/account';
import { changesBetween, record } from '../audit';
import { asJson, changingMill } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { Actor } from '../permissions';
import { summarise } from '../views/plans';
import { resultFields } from './result-fields';
import { cutsSchema, loadDraft, type StoredAlternative } from './stored';

export const editSchema = z.strictObject({
  revision: z.number().int(),
  cuts: cutsSchema.optional(),
  alternative: z.string().optional(),
});

/** Makes a draft's result the given cuts, or one of the plans on offer. An edit stays on offer, so choosing another loses nothing. */
export function editPlan(actor: Actor, id: string, request: unknown): Promise<void> {
  const { revision, cuts: given, alternative } = parseInput(editSchema, request);
  return changingMill(async (tx) => {
    const { plan, input, result } = await loadDraft(tx, id, revision);
    const offered = (plan.alternatives ?? []) as unknown as StoredAlternative[];
    const options = offered.map(({ name }) => name).join(', ');
    const cuts =
      given ??
      offered.find(({ name }) => name === alternative)?.cuts ??
      refuse('notOneOf', { field: 'alternative', values: { given: alternative ?? '', options } });
    const breaches = breachesOf(input, cuts);
    if (breaches.length > 0) throw new InputError(breaches);
    const edited = planFromCuts(input, cuts, result);
    checkPlan(input, edited);
    const baseline = new HandPlans(input).baselineFor(edited);
    const own: StoredAlternative = { name: 'edited', cuts: cutsOf(edited), summary: summarise(edited, input.rules) };
    await tx.plan.update({
      where: { id },
      data: {
        ...resultFields(input, edited),
        baseline: baseline ? asJson(baseline) : Prisma.DbNull,
        alternatives: asJson(given ? [...offered.filter(({ name }) => name !== 'edited'), own] : offered),
        chosen: given ? 'edited' : alternative,
        revision: { increment: 1 },
      },
      select: { id: true },
    });
    const changes = changesBetween(figuresOf(result), figuresOf(edited));
    await record(tx, actor, {
      subject: 'plans',
      record: String(plan.number),
      action: 'changed',
      changes,
      demo: plan.demo,
    });
  });
}

function figuresOf({ coilCount, setups, steel, netCost }: SlittingPlan): object {
  return { coilCount, setups, scrapKg: steel.scrapKg, netCost };
}
