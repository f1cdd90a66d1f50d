import { setTimeout as sleep } from 'node:timers/promises';
import { type Fault, InputError } from '@/lib/faults';
import { PlanCheckError } from '@/lib/mill/check/check-plan';
import { isBetterPlan, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import { planMill } from '@/lib/mill/planning/plan-mill';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';
import { asJson, db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import { log } from '../log';
import { enqueuePlan } from '../queue';
import { summarise } from './views';

const BEAT_MS = 400;
/** A running plan with no heartbeat for this long has lost its worker. */
const SILENCE_MS = 20_000;
/** A plan that has taken this many workers down with it is not tried again. */
const MOST_ATTEMPTS = 5;

/**
 * Claims a queued plan and solves it, saving the best so far as it goes. Every write is conditional on
 * the claim, so a second delivery, or a worker that was given up for dead, changes nothing.
 * On `shutdown` the plan goes back to the queue with its best result.
 */
export async function runPlan(id: string, shutdown: AbortSignal): Promise<void> {
  const now = new Date();
  const [claimed] = await db().plan.updateManyAndReturn({
    where: { id, state: 'queued' },
    data: { state: 'running', attempt: { increment: 1 }, startedAt: now, heartbeatAt: now },
  });
  if (!claimed) return;
  const input = claimed.input as unknown as PlanInput;
  const write = async (data: Prisma.PlanUpdateManyMutationInput): Promise<{ stopRequested: boolean } | undefined> => {
    const where = { id, state: 'running', attempt: claimed.attempt } as const;
    return (
      await db().plan.updateManyAndReturn({
        where,
        data: { ...data, heartbeatAt: new Date() },
        select: { stopRequested: true },
      })
    )[0];
  };
  const earlier = claimed.result as SlittingPlan | null;
  const resultFields = (plan: SlittingPlan): Prisma.PlanUpdateManyMutationInput =>
    earlier && isBetterPlan(input.goal, earlier, plan)
      ? {}
      : { result: asJson(plan), summary: asJson(summarise(plan, input.rules)) };

  const stop = new AbortController();
  shutdown.addEventListener('abort', () => stop.abort());
  try {
    const options = { method: claimed.method as CuttingMethod, seed: claimed.seed };
    const planning = planMill(input, options, {
      deadline: now.getTime() + 1000 * claimed.timeLimit,
      signal: stop.signal,
    });
    const ended = planning.done.then(
      () => true,
      () => true,
    );
    let savedRevision = -1;
    for (let pause = 50; !(await Promise.race([ended, sleep(pause, false)])); ) {
      const began = Date.now();
      const revision = planning.revision();
      const status = await write(revision === savedRevision ? {} : resultFields(planning.current()));
      savedRevision = revision;
      if (!status || status.stopRequested) stop.abort();
      // A large plan takes a while to check and save, and that time comes out of the search.
      pause = Math.min(SILENCE_MS / 10, Math.max(BEAT_MS, 5 * (Date.now() - began)));
    }
    const fields = resultFields(await planning.done);
    await write(
      shutdown.aborted ? { ...fields, state: 'queued' } : { ...fields, state: 'finished', finishedAt: new Date() },
    );
  } catch (error) {
    stop.abort();
    log.error({ err: error, planId: id }, 'planning failed');
    const failure: Fault =
      error instanceof InputError
        ? error.faults[0]
        : { code: error instanceof PlanCheckError ? 'checkFailed' : 'solverFailed' };
    await write({ state: 'failed', failure: asJson(failure), finishedAt: new Date() });
  }
}

/** Postgres is the record: queues every plan that should be in the queue, including those whose worker went silent. */
export async function requeuePlans(): Promise<void> {
  const silent = { state: 'running', heartbeatAt: { lt: new Date(Date.now() - SILENCE_MS) } } as const;
  const finishedAt = new Date();
  await db().$transaction([
    db().plan.updateMany({ where: { ...silent, stopRequested: true }, data: { state: 'finished', finishedAt } }),
    db().plan.updateMany({
      where: { ...silent, attempt: { gte: MOST_ATTEMPTS } },
      data: { state: 'failed', failure: { code: 'solverFailed' }, finishedAt },
    }),
    db().plan.updateMany({ where: silent, data: { state: 'queued' } }),
  ]);
  const waiting = await db().plan.findMany({
    where: { state: 'queued' },
    select: { id: true, attempt: true },
    orderBy: { number: 'asc' },
  });
  for (const { id, attempt } of waiting) await enqueuePlan(id, attempt);
}
