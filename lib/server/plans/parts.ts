import { type Fault, InputError } from '@/lib/faults';
import { HandPlans } from '@/lib/mill/baseline/baseline';
import { checkPlan, checkSearchedPlan } from '@/lib/mill/check/check-plan';
import { materialKey } from '@/lib/mill/material';
import { type CoilCut, cutsOf, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import { planFromCuts } from '@/lib/mill/planning/account';
import { groupsOf } from '@/lib/mill/planning/group';
import { ALTERNATIVES, type AlternativeName, distinctPlans, type Planning } from '@/lib/mill/planning/plan-mill';
import { groupBy, range } from '@/lib/numbers';
import { asJson, db } from '../db/client';
import type { Job, Plan } from '../db/generated/client';
import { liveWorkers } from '../presence';
import { enqueueFlow } from '../queue';
import { ACTIVE, type Work } from '../runs';
import { finalFields, resultFields } from './result-fields';
import { newsOf, searchFor } from './search';
import { inputOf, resultOf } from './stored';

interface PartInput {
  materials: string[];
  /** How many parts the plan has. */
  of: number;
}

interface PartResult {
  plan: SlittingPlan;
  /** Once its search has ended. */
  alternatives?: Record<AlternativeName, CoilCut[]>;
}

/** A shorter plan would lose more in starting another worker than it gains. */
const SHORTEST_SHARED_SECONDS = 5;

export async function hasParts(planId: string): Promise<boolean> {
  return (await db().job.count({ where: { planId } })) > 0;
}

/** Deals the material groups out among this worker and the idle ones, as a flow. False when the plan stays whole. */
export async function splitPlan(row: Plan, input: PlanInput): Promise<boolean> {
  const groups = [...groupBy(input.orders, materialKey)].sort(([, a], [, b]) => b.length - a.length);
  // A cap on set-ups ties the groups together.
  if (groups.length < 2 || input.rules.maxSetups !== null || row.timeLimit < SHORTEST_SHARED_SECONDS) return false;
  const [workers, plans, parts] = await Promise.all([
    liveWorkers(),
    db().plan.count({ where: { state: { in: ['queued', 'running'] } } }),
    db().job.count({ where: { kind: 'plan-part', ...ACTIVE } }),
  ]);
  const count = Math.min(groups.length, 1 + workers.length - plans - parts);
  if (count < 2 || row.method === 'thesis') return false;

  const shares = range(count).map(() => ({ materials: [] as string[], orders: 0 }));
  for (const [material, orders] of groups) {
    const lightest = shares.reduce((a, b) => (b.orders < a.orders ? b : a));
    lightest.materials.push(material);
    lightest.orders += orders.length;
  }
  const jobs = await db().job.createManyAndReturn({
    data: shares.map(({ materials }) => ({
      kind: 'plan-part',
      input: asJson({ materials, of: count } satisfies PartInput),
      planId: row.id,
      createdById: row.createdById,
    })),
  });
  await enqueueFlow('plans', { table: 'plan', id: row.id }, jobs);
  return true;
}

/** Searches some of a plan's groups. Whichever part has news also saves the whole plan as it then stands. */
export async function searchPart(job: Job, signal: AbortSignal): Promise<Work> {
  const row = await db().plan.findUniqueOrThrow({ where: { id: job.planId ?? '' } });
  const input = inputOf(row);
  const span = 1000 * row.timeLimit;
  // One that had to wait for a worker still gets its share of the time.
  const deadline = Math.max((row.startedAt?.getTime() ?? 0) + span, Date.now() + span / partOf(job).of);
  const saved = savedIn(job)?.plan ?? resultOf(row);
  const planning = await searchFor(row, inputFor(job, input), { deadline, signal }, saved);
  const news = newsOf(planning);
  const others = { where: { planId: row.id, id: { not: job.id } }, orderBy: { number: 'asc' } } as const;
  let own: SlittingPlan | undefined;
  let merged = '';
  return {
    done: planning.done.then((plan) => partFields(finalOf(planning, plan))),
    progress: async () => {
      const plan = news();
      own = plan ?? own;
      // A result may be megabytes, so the others' are loaded only when some cost has changed.
      const costs = await db().job.findMany({ ...others, select: { summary: true } });
      const state = JSON.stringify([own?.netCost, costs]);
      if (state !== merged && own && costs.every(({ summary }) => summary)) {
        const plans = [own, ...(await db().job.findMany(others)).flatMap((other) => savedIn(other)?.plan ?? [])];
        const data = resultFields(input, joined(input, plans, plans.flatMap(cutsOf)));
        if ((await db().plan.updateMany({ where: { id: row.id, state: 'split' }, data })).count > 0) merged = state;
      }
      return plan ? partFields({ plan }) : {};
    },
  };
}

/** The columns of a plan whose parts have ended. */
export async function gatherPlan(row: Plan, input: PlanInput): Promise<object> {
  if ((await db().job.count({ where: { planId: row.id, ...ACTIVE } })) > 0) return { state: 'split' };
  const jobs = await db().job.findMany({ where: { planId: row.id }, orderBy: { number: 'asc' } });
  const failure = jobs.find((job) => job.failure)?.failure;
  if (failure) throw new InputError([failure as unknown as Fault]);
  // A part that was stopped before it began has the plan that a search starts from.
  const unsearched = async (job: Job): Promise<PartResult> => ({
    plan: await (await searchFor(row, inputFor(job, input), { deadline: Date.now() }, null)).done,
  });
  const parts = await Promise.all(jobs.map((job) => savedIn(job) ?? unsearched(job)));
  const plans = parts.map(({ plan }) => plan);
  const bestFor = (name: AlternativeName): SlittingPlan =>
    joined(
      input,
      plans,
      parts.flatMap(({ plan, alternatives }) => alternatives?.[name] ?? cutsOf(plan)),
    );
  const gathered: Pick<Planning, 'baseline' | 'alternatives'> = {
    baseline: (plan) => new HandPlans(input, groupsOf(input)).baselineFor(plan),
    alternatives: () => distinctPlans(input.goal, ALTERNATIVES, bestFor),
  };
  return finalFields(input, gathered, bestFor(input.goal));
}

const partOf = (job: Job): PartInput => job.input as unknown as PartInput;
const partFields = (part: PartResult): object => ({ result: asJson(part), summary: { netCost: part.plan.netCost } });
const savedIn = (job: Job): PartResult | undefined => (job.result as unknown as PartResult | null) ?? undefined;

function inputFor(job: Job, input: PlanInput): PlanInput {
  const materials = new Set(partOf(job).materials);
  const coils = input.coils.filter((coil) => materials.has(materialKey(coil)));
  const ids = new Set(coils.map(({ id }) => id));
  return {
    ...input,
    orders: input.orders.filter((order) => materials.has(materialKey(order))),
    coils,
    pinned: input.pinned?.filter(({ coil }) => ids.has(coil)),
  };
}

function finalOf(planning: Planning, plan: SlittingPlan): PartResult {
  const alternatives = Object.fromEntries(ALTERNATIVES.map((name) => [name, cutsOf(planning.bestFor(name))]));
  return { plan, alternatives: alternatives as PartResult['alternatives'] };
}

function joined(input: PlanInput, parts: SlittingPlan[], cuts: CoilCut[]): SlittingPlan {
  const plan = planFromCuts(input, cuts, { groups: parts.flatMap(({ groups }) => groups) });
  checkPlan(input, plan);
  checkSearchedPlan(input, plan);
  return plan;
}
