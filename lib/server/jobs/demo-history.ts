import { addDays, dayIn, spanStart, startOf } from '@/lib/calendar';
import { InputError } from '@/lib/faults';
import { pastWeek } from '@/lib/mill/demo';
import { materialKey } from '@/lib/mill/material';
import type { SlittingPlan } from '@/lib/mill/plan';
import { planMill } from '@/lib/mill/planning/plan-mill';
import { range, sum } from '@/lib/numbers';
import { CuttingEngine } from '@/lib/solvers/cutting/engine';
import { Random } from '@/lib/solvers/search/random';
import { asJson, changingMill, db, type Transaction } from '../db/client';
import type { Job } from '../db/generated/client';
import type { Actor } from '../permissions';
import { approvePlan } from '../plans/approve';
import { recordSlit } from '../plans/floor';
import { freezeInput } from '../plans/freeze';
import { finalFields } from '../plans/run';
import { coils } from '../registers/coils';
import { orders } from '../registers/orders';
import type { Work } from '../runs';
import { getMill } from '../settings';
import type { HistoryInput } from '../views/jobs';

const HOUR_MS = 3_600_000;
/** Not every coil's scrap gets weighed. */
const WEIGHED_SHARE = 0.7;

/** Plans, approves and slits the demo's past weeks, by the same code as any other plan. After a restart it goes on where it was. */
export function makeHistory(job: Job, stop: AbortSignal): Work {
  const { weeks, secondsEach } = job.input as unknown as HistoryInput;
  let done = (job.progress as { weeks: number } | null)?.weeks ?? 0;
  const progress = (): object => ({ progress: { weeks: done, of: weeks } });
  const engine = new CuttingEngine();
  const work = async (): Promise<object> => {
    const actor = await db().user.findUniqueOrThrow({ where: { id: job.createdById } });
    const { timeZone } = await getMill();
    const thisMonday = spanStart(dayIn(timeZone, job.createdAt), 'week');
    for (; done < weeks && !stop.aborted; done++) {
      const monday = addDays(thisMonday, -7 * (weeks - done));
      const week = {
        job,
        actor,
        number: done + 1,
        monday,
        morning: new Date(startOf(monday, timeZone).getTime() + 8 * HOUR_MS),
      };
      // Someone who tries the demo may take a coil meanwhile, or remove it all. That week then has no plan.
      await liveWeek(week, engine, 1000 * secondsEach).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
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

/** Runs `work` unless the demo has been removed, which deletes its job under the same lock. */
function whileLoaded<T>({ job }: Week, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return changingMill(async (tx) => {
    if ((await tx.job.count({ where: { id: job.id } })) === 0) throw new InputError([{ code: 'notFound' }]);
    return work(tx);
  });
}

async function liveWeek(week: Week, engine: CuttingEngine, searchMs: number): Promise<void> {
  const { actor, number, monday, morning } = week;
  const { input } = await whileLoaded(week, async (tx) => {
    const yard = (await tx.coil.findMany({ where: { demo: true, status: 'free' } })).map((row) => ({
      key: materialKey(coils.spec.valueOf(row)),
      kg: row.freeKg,
    }));
    const made = pastWeek(new Date(monday), number, (material) =>
      sum(yard, ({ key, kg }) => (key === materialKey(material) ? kg : 0)),
    );
    const [hadOrders, hadCoils] = [
      await orders.rows(
        tx,
        made.orders.map(({ id }) => id),
      ),
      await coils.rows(
        tx,
        made.coils.map(({ id }) => id),
      ),
    ];
    const products = new Set(
      (await tx.product.findMany({ where: { demo: true }, select: { id: true } })).map(({ id }) => id),
    );
    const asDemo = <Value>(value: Value): { value: Value; version: number; demo: true } => ({
      value,
      version: 1,
      demo: true,
    });
    const fresh = made.orders
      .filter(({ id }) => !hadOrders.has(id))
      .map((order) => ({ ...order, product: products.has(order.product ?? '') ? order.product : null }));
    await orders.put(tx, fresh.map(asDemo));
    await coils.put(tx, made.coils.filter(({ id }) => !hadCoils.has(id)).map(asDemo));
    return freezeInput(tx, {
      goal: 'cost',
      orders: made.orders.map(({ id }) => id).filter((id) => hadOrders.get(id)?.demo !== false),
      excluded: [],
    });
  });
  const planning = planMill(input, { engine }, { deadline: Date.now() + searchMs });
  const result = await planning.done;
  const after = (hours: number): Date => new Date(morning.getTime() + hours * HOUR_MS);
  const run = {
    state: 'finished',
    createdAt: morning,
    startedAt: morning,
    finishedAt: new Date(morning.getTime() + searchMs),
  } as const;
  const request = {
    goal: input.goal,
    method: 'ga-cg',
    seed: 1,
    timeLimit: Math.ceil(searchMs / 1000),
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
  const { id } = await whileLoaded(week, (tx) => tx.plan.create({ data, select: { id: true } }));
  await approvePlan(actor, id, {}, after(1));
  if (result.coilCount > 0) await recordSlit(actor, id, { coils: weighings(result, new Random(number)) }, after(54));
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
