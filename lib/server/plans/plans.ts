import * as z from 'zod';
import { type Fault, parseInput, refuse } from '@/lib/faults';
import { gradeKey } from '@/lib/mill/material';
import { GOALS, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import { CUTTING_METHODS, type CuttingMethod } from '@/lib/solvers/cutting/problem';
import { coils } from '../coils';
import { asJson, db } from '../db/client';
import type { Plan } from '../db/generated/client';
import { demoIds } from '../demo';
import { log } from '../log';
import { orders } from '../orders';
import { type Actor, can } from '../permissions';
import { enqueuePlan } from '../queue';
import { idsSchema } from '../register';
import { getRules } from '../settings';
import { DEFAULT_TIME_LIMIT, type PlanHeader, type PlanSummary, type PlanView } from './views';

const requestSchema = z.strictObject({
  /** All orders when absent. */
  orders: idsSchema.optional(),
  goal: z.enum(GOALS).default('cost'),
  timeLimit: z.number().int().min(1).max(3600).default(DEFAULT_TIME_LIMIT),
  method: z.enum(CUTTING_METHODS).default('ga-cg'),
  seed: z
    .number()
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(1),
});

const withAuthor = { createdBy: { select: { name: true } } };

/** Freezes the orders, coils and rules in a new plan, and queues it. */
export async function startPlan(actor: Actor, request: unknown): Promise<PlanHeader> {
  const { orders: ids, ...options } = parseInput(requestSchema, request);
  if (options.method !== 'ga-cg' && !can(actor, 'chooseMethod')) refuse('forbidden');
  const [allOrders, allCoils, rules, demo] = await Promise.all([orders.list(), coils.list(), getRules(), demoIds()]);
  const byId = new Map(allOrders.map((order) => [order.id, order]));
  const chosen = ids
    ? [...new Set(ids)].map((id) => byId.get(id) ?? refuse('unknownOrder', { values: { id } }))
    : allOrders;
  if (chosen.length === 0) refuse('noOrders');
  if (allCoils.length === 0) refuse('noCoils');
  // Once the mill has coils of its own, only a plan for demo orders may use the invented ones.
  const realCoils = allCoils.filter(({ id }) => !demo.coils.has(id));
  const onlyDemo = chosen.every(({ id }) => demo.orders.has(id));
  const yard = onlyDemo || realCoils.length === 0 ? allCoils : realCoils;

  // Other thicknesses of a grade come along, so that a shortfall can say which of the two is missing.
  const grades = new Set(chosen.map(gradeKey));
  const input: PlanInput = {
    orders: chosen,
    coils: yard.filter((coil) => grades.has(gradeKey(coil))),
    rules,
    goal: options.goal,
  };
  const plan = await db().plan.create({
    data: {
      ...options,
      input: asJson(input),
      orderCount: chosen.length,
      demo: onlyDemo,
      createdById: actor.id,
    },
    omit: { input: true, result: true },
    include: withAuthor,
  });
  // The plan is saved either way, and a worker queues any that the queue has missed.
  await enqueuePlan(plan.id, plan.attempt).catch((error: unknown) =>
    log.warn({ err: error, planId: plan.id }, 'could not queue a plan'),
  );
  return headerOf(plan);
}

export async function listPlans(): Promise<PlanHeader[]> {
  return (
    await db().plan.findMany({ omit: { input: true, result: true }, include: withAuthor, orderBy: { number: 'desc' } })
  ).map(headerOf);
}

export async function findPlan(id: string): Promise<PlanView | undefined> {
  const plan = isPlanId(id) ? await db().plan.findUnique({ where: { id }, include: withAuthor }) : null;
  if (!plan) return undefined;
  return {
    ...headerOf(plan),
    rules: (plan.input as unknown as PlanInput).rules,
    result: plan.result as SlittingPlan | null,
  };
}

export async function getPlan(id: string): Promise<PlanView> {
  return (await findPlan(id)) ?? refuse('notFound');
}

/** Ends the search and keeps its best plan. The worker may be on another machine, so it is told through the database. */
export async function stopPlan(id: string): Promise<void> {
  if (!isPlanId(id) || (await db().plan.count({ where: { id } })) === 0) refuse('notFound');
  await db().plan.updateMany({ where: { id, state: { in: ['queued', 'running'] } }, data: { stopRequested: true } });
  // One that is still waiting has no worker to tell.
  await db().plan.updateMany({ where: { id, state: 'queued' }, data: { state: 'finished', finishedAt: new Date() } });
}

/** A worker still solving it finds it gone, and gives up. */
export async function deletePlan(id: string): Promise<void> {
  if (!isPlanId(id) || (await db().plan.deleteMany({ where: { id } })).count === 0) refuse('notFound');
}

function isPlanId(id: unknown): boolean {
  return z.uuid().safeParse(id).success;
}

function headerOf(plan: Omit<Plan, 'input' | 'result'> & { createdBy: { name: string } }): PlanHeader {
  const { id, number, state, goal, seed, timeLimit, orderCount, startedAt, finishedAt } = plan;
  return {
    id,
    number,
    state,
    stopped: plan.stopRequested,
    goal,
    method: plan.method as CuttingMethod,
    seed,
    timeLimit,
    seconds:
      startedAt && state !== 'queued'
        ? Math.max(0, ((finishedAt?.getTime() ?? Date.now()) - startedAt.getTime()) / 1000)
        : 0,
    orderCount,
    createdAt: plan.createdAt.toISOString(),
    createdBy: plan.createdBy.name,
    summary: plan.summary as PlanSummary | null,
    failure: plan.failure as Fault | null,
  };
}
