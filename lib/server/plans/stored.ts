import * as z from 'zod';
import { refuse } from '@/lib/faults';
import * as field from '@/lib/mill/fields';
import type { CoilCut, PlanInput, SlittingPlan } from '@/lib/mill/plan';
import { planFromCuts } from '@/lib/mill/planning/account';
import { DEFAULT_RULES, type Rules } from '@/lib/mill/rules';
import { toMillimetre } from '@/lib/mill/units';
import type { Transaction } from '../db/client';
import type { Plan } from '../db/generated/client';
import type { Alternative } from '../views/plans';

import { isActive } from '../views/runs';

export interface StoredAlternative extends Alternative {
  cuts: CoilCut[];
}

export const cutsSchema: z.ZodType<CoilCut[]> = z
  .array(
    z.strictObject({
      coil: field.identifier,
      strips: z.array(field.width).max(200),
      stopAt: z.number().min(0.001).max(1e7).transform(toMillimetre).optional(),
    }),
  )
  .max(100_000);

export function isUuid(id: unknown): id is string {
  return z.uuid().safeParse(id).success;
}

/** Plans made before the slitter had limits were made without any. */
export function rulesIn(stored: unknown): Rules {
  return {
    ...DEFAULT_RULES,
    narrowestStrip: 1,
    widestCoil: 10_000,
    heaviestCoilTonnes: 100,
    rewinding: false,
    ...(stored as Partial<Rules>),
  };
}

export function inputOf(plan: Pick<Plan, 'input'>): PlanInput {
  const input = plan.input as unknown as PlanInput;
  const orders = input.orders.map((order) => ({
    ...order,
    product: order.product ?? null,
    strict: order.strict ?? false,
  }));
  return { ...input, orders, rules: rulesIn(input.rules) };
}

export function isCurrent(result: unknown): result is SlittingPlan | null {
  return result === null || (result as SlittingPlan).version === 2;
}

/** Version 1 has the same cuts and fewer figures, so those are worked out again. */
export function resultOf(plan: Pick<Plan, 'input' | 'result'>): SlittingPlan | null {
  const result: unknown = plan.result;
  if (isCurrent(result)) return result;
  const cuts = (result as SlittingPlan).groups.flatMap(({ coils }) =>
    coils.map(({ id, strips }) => ({ coil: id, strips })),
  );
  return planFromCuts(inputOf(plan), cuts);
}

export async function loadPlan(tx: Transaction, id: string): Promise<Plan> {
  return (isUuid(id) ? await tx.plan.findUnique({ where: { id } }) : null) ?? refuse('notFound');
}

/** A finished draft with a result, as the caller last saw it. */
export async function loadDraft(
  tx: Transaction,
  id: string,
  revision?: number,
): Promise<{ plan: Plan; input: PlanInput; result: SlittingPlan }> {
  const plan = await loadPlan(tx, id);
  if (plan.status !== 'draft') refuse('planNotDraft', { values: { status: plan.status } });
  if (isActive(plan)) refuse('planRunning');
  if (revision !== undefined && revision !== plan.revision) {
    const edit = await tx.auditEntry.findFirst({
      where: { subject: 'plans', record: String(plan.number) },
      orderBy: { id: 'desc' },
    });
    refuse('stalePlan', { values: { name: edit?.userName ?? '' } });
  }
  return { plan, input: inputOf(plan), result: resultOf(plan) ?? refuse('planEmpty') };
}
