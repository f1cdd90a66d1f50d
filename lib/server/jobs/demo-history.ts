import { addDays, dayIn, spanStart, startOf } from '@/lib/calendar';
import { InputError } from '@/lib/faults';
import { pastWeek } from '@/lib/mill/demo';
import { materialKey } from '@/lib/mill/material';
import type { SlittingPlan } from '@/lib/mill/plan';
import { planMill } from '@/lib/mill/planning/plan-mill';
import { range, sum } from '@/lib/numbers';
import { CuttingEngine } from '@/lib/solvers/cutting/engine';
import { Random } from '@/lib/solvers/search/random';
import type { StopRule } from '@/lib/solvers/search/stop';
import { asJson, changingMill, db } from '../db/client';
import type { Job } from '../db/generated/client';
import type { Actor } from '../permissions';
import { approveWithin } from '../plans/approve';
import { recordSlitWithin } from '../plans/floor';
import { inputFor } from '../plans/freeze';
import { finalFields } from '../plans/result-fields';
import { REGISTERS } from '../registers/all';
import { asDemo } from '../registers/store';
import type { Work } from '../runs';
import { getMill } from '../settings';
import type { HistoryInput } from '../views/jobs';
import { DEFAULT_TIME_LIMIT } from '../views/plans';

const { orders, coils } = REGISTERS;
const HOUR_MS = 3_600_000;
/** Not every coil's scrap gets weighed. */
const WEIGHED_SHARE = 0.7;

/** Plans, approves and slits the demo's past weeks, by the same code as any other plan. After a restart it goes on where it was. */
export function makeHistory(job: Job, stop: AbortSignal): Work {
  const { weeks, generations } = job.input as unknown as HistoryInput;
  let done = (job.progress as { weeks: number } | null)?.weeks ?? 0;
  const progress = (): object => ({ progress: { weeks: done, of: weeks } });
  const engine = new CuttingEngine();
  const work = async (): Promise<object> => {
    const actor = await db().user.findUniqueOrThrow({ where: { id: job.createdById } });
    const { timeZone } = await getMill();
    const thisMonday = spanStart(dayIn(timeZone, job.createdAt), 'week');
    while (done < weeks && !stop.aborted) {
      const monday = addDays(thisMonday, -7 * (weeks - done));
      const week = {
        job,
        actor,
        number: done + 1,
        monday,
        morning: new Date(startOf(monday, timeZone).getTime() + 8 * HOUR_MS),
      };
      // Someone who tries the demo may take one of its coils meanwhile. That week is then left out.
      await liveWeek(week, engine, { generations, signal: stop }).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
      if (!stop.aborted) done++;
    }
    return progress();
  };
  return { done: work().finally(() => engine.close()), progress };
}

interface Week {
  job: Job;
  actor: Actor;
  number: number;
  monday: string;
  morning: Date;
}

async function liveWeek(
  { job, actor, number, monday, morning }: Week,
  engine: CuttingEngine,
  stop: StopRule,
): Promise<void> {
  const yard = (await db().coil.findMany({ where: { demo: true, status: 'free' } })).map((row) => ({
    key: materialKey(coils.spec.valueOf(row)),
    kg: row.freeKg,
  }));
  const made = pastWeek(new Date(monday), number, (material) =>
    sum(yard, ({ key, kg }) => (key === materialKey(material) ? kg : 0)),
  );
  const inStock = await inputFor(db(), made.orders, true, { goal: 'cost', excluded: [] });
  const input = { ...inStock, coils: [...inStock.coils, ...made.coils] };
  const started = Date.now();
  // Counted rather than timed, so that the history is as good on a busy machine.
  const planning = planMill(input, { engine }, stop);
  const result = await planning.done;
  if (stop.signal?.aborted) return;
  const searchMs = Date.now() - started;
  const after = (hours: number): Date => new Date(morning.getTime() + hours * HOUR_MS);
  const run = {
    state: 'finished',
    createdAt: morning,
    startedAt: morning,
    finishedAt: after(searchMs / HOUR_MS),
  } as const;
  const request = {
    goal: input.goal,
    method: 'ga-cg',
    seed: 1,
    timeLimit: DEFAULT_TIME_LIMIT,
    orderCount: input.orders.length,
  };
  const data = {
    ...run,
    ...request,
    ...finalFields(input, planning, result),
    input: asJson(input),
    demo: true,
    createdById: actor.id,
  };

  // The week appears at once, or its orders would be open for a moment to someone who is trying the demo.
  await changingMill(async (tx) => {
    const idsOf = (records: { id: string }[]): string[] => records.map(({ id }) => id);
    const exists =
      (await orders.rows(tx, idsOf(made.orders))).size + (await coils.rows(tx, idsOf(made.coils))).size > 0;
    // Removing the demo deletes its job under this same lock.
    if (exists || (await tx.job.count({ where: { id: job.id } })) === 0) return;
    const products = await REGISTERS.products.rows(
      tx,
      made.orders.flatMap(({ product }) => product ?? []),
    );
    await orders.put(
      tx,
      made.orders.map((order) =>
        asDemo({ ...order, product: products.has(order.product ?? '') ? order.product : null }),
      ),
    );
    await coils.put(tx, made.coils.map(asDemo));
    const { id } = await tx.plan.create({ data, select: { id: true } });
    await approveWithin(tx, actor, id, after(1));
    if (result.coilCount > 0)
      await recordSlitWithin(tx, actor, id, { coils: weighings(result, new Random(number)) }, after(54));
  });
}

function weighings(plan: SlittingPlan, random: Random): { sequence: number; weighedScrapKg?: number }[] {
  const slit = plan.groups.flatMap((group) => group.coils);
  return range(slit.length).map((at) => ({
    sequence: at + 1,
    weighedScrapKg: random.chance(WEIGHED_SHARE)
      ? Math.min(slit[at].steel.consumedKg, slit[at].steel.scrapKg * random.between(0.94, 1.16))
      : undefined,
  }));
}
