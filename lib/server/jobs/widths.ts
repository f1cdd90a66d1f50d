import { addDays, addMonths, dayIn, type Period, spanStart, startOf } from '@/lib/calendar';
import { parseInput, refuse } from '@/lib/faults';
import type { PlanInput } from '@/lib/mill/plan';
import type { Rules } from '@/lib/mill/rules';
import { toMillimetre } from '@/lib/mill/units';
import { type CoilOffer, type WidthsAdvice, type WidthsInput, widthsRequestSchema } from '@/lib/mill/widths/advice';
import { groupBy, roundTo, sum } from '@/lib/numbers';
import { asJson, db } from '../db/client';
import type { Job } from '../db/generated/client';
import type { Actor } from '../permissions';
import { isUuid } from '../plans/stored';
import { enqueueSoon } from '../queue';
import { spendLaunch } from '../quota';
import { orders } from '../registers/orders';
import { toDay } from '../registers/spec';
import { requestStop } from '../runs';
import { getSettings } from '../settings';
import type { WidthsJob } from '../views/jobs';
import { runHeaderOf } from '../views/runs';

const KIND = 'widths';
const MOST_WIDTHS_TODAY = 6;
const JOBS_LISTED = 20;
const WITH_AUTHOR = { createdBy: { select: { name: true } } };

/** Freezes the orders, the rules and what the mill buys today in a new job, and queues it. */
export async function startWidths(actor: Actor, request: unknown): Promise<WidthsJob> {
  const { from, to, ...options } = parseInput(widthsRequestSchema, request);
  await spendLaunch(actor);
  const { rules, mill } = await getSettings();
  options.offers.forEach(({ width, weightKg }, at) => {
    if (width > rules.widestCoil || weightKg > 1000 * rules.heaviestCoilTonnes)
      refuse('offerBeyondSlitter', {
        field: `offers.${at}.width`,
        values: { width: rules.widestCoil, tonnes: rules.heaviestCoilTonnes },
      });
  });
  const asked = from && to ? { from, to } : undefined;
  const { dated, demo } = await ordersIn(asked, mill.timeZone);
  const byPeriod = groupBy(dated, ({ day }) => spanStart(day, options.span));
  const starts = [...byPeriod.keys()].sort();
  const last = starts[starts.length - 1];
  const period = asked ?? {
    from: starts[0],
    to: addDays(options.span === 'week' ? addDays(last, 7) : addMonths(last, 1), -1),
  };
  // The mill keeps buying a width at the price on offer, if it is on offer, so that only the choice of widths differs.
  const today = (await boughtToday(rules, demo)).map(
    (own) => options.offers.find(({ width }) => width === own.width) ?? own,
  );
  const periods = [...byPeriod.values()].map((like) => like.map(({ order }) => order));
  const input: WidthsInput = { ...options, ...period, source: asked ? 'period' : 'open', periods, rules, today };
  const job = await db().job.create({
    data: { kind: KIND, input: asJson(input), demo, createdById: actor.id },
    include: WITH_AUTHOR,
  });
  await enqueueSoon(job);
  return viewOf(job);
}

/** An order with no due date counts on the day it was entered, or if open, today. So does an open one that is late. */
async function ordersIn(
  period: Period | undefined,
  timeZone: string,
): Promise<{ dated: { day: string; order: PlanInput['orders'][number] }[]; demo: boolean }> {
  const where = period
    ? {
        OR: [
          { dueDate: { gte: new Date(period.from), lte: new Date(period.to) } },
          {
            dueDate: null,
            createdAt: { gte: startOf(period.from, timeZone), lt: startOf(addDays(period.to, 1), timeZone) },
          },
        ],
      }
    : { status: 'open' as const };
  const all = await db().order.findMany({ where });
  if (all.length === 0) refuse(period ? 'noOrdersDue' : 'nothingOpen');
  const demo = all.every((row) => row.demo);
  const today = dayIn(timeZone);
  const dated = all
    .filter((row) => row.demo === demo)
    .map((row) => {
      const order = orders.spec.valueOf(row);
      if (period) return { day: order.dueDate ?? dayIn(timeZone, row.createdAt), order };
      const due = toDay(row.dueDate) ?? today;
      return {
        day: [due, today].sort()[1],
        order: { ...order, coveredMetres: toMillimetre(row.reservedMetres + row.madeMetres) },
      };
    });
  return { dated, demo };
}

/** The widths of which the last year's plans slit the most, or with no such plans, of which the yard holds the most. */
export async function boughtToday(rules: Rules, demo: boolean): Promise<CoilOffer[]> {
  const since = new Date(Date.now() - 365 * 86_400_000);
  const slit = await db().planCoil.findMany({
    where: { countedAt: { gte: since }, demo, isRemnant: false },
    select: { widthHundredths: true, consumedKg: true, pricePerTonne: true },
  });
  const bought =
    slit.length > 0
      ? slit.map(({ consumedKg, ...coil }) => ({ ...coil, weightKg: consumedKg, count: 1 }))
      : await db().coil.findMany({
          where: { demo, parentCoil: null },
          select: { widthHundredths: true, weightKg: true, pricePerTonne: true, count: true },
        });
  return [...groupBy(bought, (coil) => coil.widthHundredths / 100)]
    .map(([width, like]) => {
      const kg = sum(like, ({ count, weightKg }) => count * weightKg);
      const paid = sum(
        like,
        ({ count, weightKg, pricePerTonne }) => count * weightKg * (pricePerTonne ?? rules.defaultPricePerTonne),
      );
      const weightKg = Math.min(
        1000 * rules.heaviestCoilTonnes,
        Math.max(500, 100 * Math.round(kg / sum(like, ({ count }) => count) / 100)),
      );
      return { kg, offer: { width, weightKg, pricePerTonne: roundTo(paid / kg, 0) || 1 } };
    })
    .filter(({ offer }) => offer.width <= rules.widestCoil)
    .sort((a, b) => b.kg - a.kg)
    .slice(0, MOST_WIDTHS_TODAY)
    .map(({ offer }) => offer)
    .sort((a, b) => a.width - b.width);
}

export async function listWidthsJobs(): Promise<WidthsJob[]> {
  return (
    await db().job.findMany({
      where: { kind: KIND },
      include: WITH_AUTHOR,
      orderBy: { number: 'desc' },
      take: JOBS_LISTED,
    })
  ).map(viewOf);
}

export async function findWidthsJob(id: string): Promise<WidthsJob | undefined> {
  const job = isUuid(id) ? await db().job.findUnique({ where: { id, kind: KIND }, include: WITH_AUTHOR }) : null;
  return job ? viewOf(job) : undefined;
}

export async function getWidthsJob(id: string): Promise<WidthsJob> {
  return (await findWidthsJob(id)) ?? refuse('notFound');
}

export async function stopWidths(id: string): Promise<void> {
  await requestStop('job', (await getWidthsJob(id)).id);
}

function viewOf(job: Job & { createdBy: { name: string } }): WidthsJob {
  const { periods, rules, ...request } = job.input as unknown as WidthsInput;
  const orderCount = sum(periods, ({ length }) => length);
  return {
    ...runHeaderOf(job),
    request: { ...request, orderCount, currency: rules.currency },
    advice: job.result as WidthsAdvice | null,
  };
}
