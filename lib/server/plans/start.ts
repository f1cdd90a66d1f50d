import * as z from 'zod';
import { InputError, parseInput, refuse } from '@/lib/faults';
import { breachesOf } from '@/lib/mill/check/breaches';
import { identifier } from '@/lib/mill/fields';
import { GOALS } from '@/lib/mill/plan';
import { CUTTING_METHODS } from '@/lib/solvers/cutting/problem';
import { record } from '../audit';
import { asJson, db } from '../db/client';
import { type Actor, can } from '../permissions';
import { enqueueSoon } from '../queue';
import { spendLaunch } from '../quota';
import { idsSchema } from '../registers/register';
import { DEFAULT_TIME_LIMIT, type PlanHeader } from '../views/plans';
import { freezeInput } from './freeze';
import { HEADER_SHAPE, headerOf } from './plans';
import { cutsSchema, inputOf, loadPlan } from './stored';

export const planRequestSchema = z.strictObject({
  /** All open orders when absent, or those of the plan that it is based on. */
  orders: idsSchema.optional(),
  basedOn: z.string().optional(),
  pinned: cutsSchema.default([]),
  excluded: z.array(identifier).max(200_000).default([]),
  goal: z.enum(GOALS).optional(),
  timeLimit: z.number().int().min(1).max(3600).optional(),
  method: z.enum(CUTTING_METHODS).default('ga-cg'),
  seed: z
    .number()
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(1),
});

/** Freezes the orders, coils and rules in a new plan, and queues it. */
export async function startPlan(actor: Actor, request: unknown): Promise<PlanHeader> {
  const { orders, basedOn, pinned, excluded, method, seed, ...given } = parseInput(planRequestSchema, request);
  if (method !== 'ga-cg' && !can(actor, 'chooseMethod')) refuse('forbidden');
  await spendLaunch(actor);
  const plan = await db().$transaction(
    async (tx) => {
      const earlier = basedOn === undefined ? undefined : await loadPlan(tx, basedOn);
      const { goal = earlier?.goal ?? 'cost', timeLimit = earlier?.timeLimit ?? DEFAULT_TIME_LIMIT } = given;
      const ids = orders ?? (earlier && inputOf(earlier).orders.map(({ id }) => id));
      const { input, demo } = await freezeInput(tx, { goal, orders: ids, lenient: !orders, excluded });
      const breaches = breachesOf(input, pinned);
      if (breaches.length > 0) throw new InputError(breaches);
      const data = {
        goal,
        timeLimit,
        method,
        seed,
        excluded,
        demo,
        orderCount: input.orders.length,
        createdById: actor.id,
        basedOnId: earlier?.id,
      };
      const created = await tx.plan.create({ data: { ...data, input: asJson({ ...input, pinned }) }, ...HEADER_SHAPE });
      await record(tx, actor, { subject: 'plans', record: String(created.number), action: 'added', demo });
      return created;
    },
    // One snapshot, or a plan approved meanwhile could have its orders counted and its coils not.
    { isolationLevel: 'RepeatableRead' },
  );
  await enqueueSoon(plan);
  return headerOf(plan);
}
