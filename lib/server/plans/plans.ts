import { type Fault, refuse } from '@/lib/faults';
import type { Baseline } from '@/lib/mill/baseline/baseline';
import { type CoilCut, GOALS, type PlanInput } from '@/lib/mill/plan';
import { yieldOf } from '@/lib/mill/steel-balance';
import { roundTo } from '@/lib/numbers';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';
import { record } from '../audit';
import { changingMill, db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import { Listing } from '../lists/listing';
import type { Actor } from '../permissions';
import { requestStop } from '../runs';
import { type Alternative, PLAN_STATUSES, type PlanHeader, type PlanSummary, type PlanView } from '../views/plans';
import { runHeaderOf, STATE_COLUMN } from '../views/runs';
import { inputOf, isCurrent, isUuid, loadPlan, resultOf, rulesIn, type StoredAlternative } from './stored';

const NAME = { select: { name: true } };
export const HEADER_SHAPE = {
  omit: { input: true, result: true, baseline: true, alternatives: true, excluded: true },
  include: { createdBy: NAME, approvedBy: NAME },
} as const;
type HeaderRow = Prisma.PlanGetPayload<typeof HEADER_SHAPE>;

export function headerOf(plan: HeaderRow): PlanHeader {
  const { status, revision, goal, seed, timeLimit, orderCount } = plan;
  return {
    ...runHeaderOf(plan),
    status,
    revision,
    goal,
    method: plan.method as CuttingMethod,
    seed,
    timeLimit,
    orderCount,
    approvedAt: plan.approvedAt?.toISOString() ?? null,
    approvedBy: plan.approvedBy?.name ?? null,
    summary: plan.summary as PlanSummary | null,
    failure: plan.failure as Fault | null,
  };
}

export const planList = new Listing<HeaderRow, PlanHeader>({
  model: 'plan',
  permission: 'readPlans',
  columns: {
    number: { field: 'number', kind: 'number', scale: 1 },
    status: { field: 'status', kind: 'choice', choices: PLAN_STATUSES },
    state: STATE_COLUMN,
    createdAt: { field: 'createdAt', kind: 'moment' },
    createdBy: { field: 'createdBy.name', kind: 'text' },
    goal: { field: 'goal', kind: 'choice', choices: GOALS },
    orderCount: { field: 'orderCount', kind: 'number', scale: 1 },
  },
  order: [{ number: 'desc' }],
  searchIn: ['createdBy.name'],
  shape: HEADER_SHAPE,
  itemOf: headerOf,
  exported: ({ t, q }) => [
    [t('pages.plan'), ({ number }) => number],
    [t('common.status'), ({ status }) => t(`statuses.${status}`)],
    [t('plans.created'), ({ createdAt }) => q.moment(createdAt)],
    [t('plans.by'), ({ createdBy }) => createdBy],
    [t('plan.goal'), ({ goal }) => t(`goals.${goal}`)],
    [t('pages.orders'), ({ orderCount }) => orderCount],
    [t('plans.ordersShort'), ({ summary }) => summary?.ordersShort ?? null],
    [t('pages.coils'), ({ summary }) => summary?.coilCount ?? null],
    [t('plan.setups'), ({ summary }) => summary?.setups ?? null],
    [q.inUnit(t('steel.consumedKg'), 'kg'), ({ summary }) => summary?.steel.consumedKg ?? null],
    [q.inUnit(t('steel.scrapKg'), 'kg'), ({ summary }) => summary?.steel.scrapKg ?? null],
    [`${t('plan.yield')} (%)`, ({ summary }) => summary && roundTo(100 * yieldOf(summary.steel), 2)],
    [t('plan.netCost'), ({ summary }) => summary?.netCost ?? null],
    [t('fields.currency'), ({ summary }) => summary?.currency ?? null],
  ],
});

export async function findPlan(id: string): Promise<PlanView | undefined> {
  if (!isUuid(id)) return undefined;
  // A running plan is polled, and its frozen input may be megabytes.
  const [[frozen], plan] = await Promise.all([
    db().$queryRaw<
      { rules: unknown; pinned: CoilCut[] | null }[]
    >`SELECT input->'rules' AS rules, input->'pinned' AS pinned FROM "Plan" WHERE id = ${id}`,
    db().plan.findUnique({
      where: { id },
      omit: { input: true },
      include: {
        ...HEADER_SHAPE.include,
        basedOn: { select: { id: true, number: true } },
        coils: {
          select: { sequence: true, heat: true, slitAt: true, weighedScrapKg: true },
          orderBy: { sequence: 'asc' },
        },
      },
    }),
  ]);
  if (!plan || !frozen) return undefined;
  const result: unknown = plan.result;
  return {
    ...headerOf(plan),
    rules: rulesIn(frozen.rules),
    result: isCurrent(result) ? result : resultOf(await loadPlan(db(), id)),
    baseline: plan.baseline as Baseline | null,
    alternatives: ((plan.alternatives ?? []) as unknown as StoredAlternative[]).map(({ name, summary }) => ({
      name,
      summary,
    })),
    chosen: plan.chosen as Alternative['name'] | null,
    pinned: frozen.pinned ?? [],
    excluded: plan.excluded,
    basedOn: plan.basedOn,
    floor: plan.coils.map((coil) => ({ ...coil, slitAt: coil.slitAt?.toISOString() ?? null })),
  };
}

export async function getPlan(id: string): Promise<PlanView> {
  return (await findPlan(id)) ?? refuse('notFound');
}

export async function getPlanInput(id: string): Promise<PlanInput> {
  return inputOf(await loadPlan(db(), id));
}

export async function stopPlan(id: string): Promise<void> {
  if (!isUuid(id) || (await db().plan.count({ where: { id } })) === 0) refuse('notFound');
  await requestStop('plan', id);
}

/** Only a draft, since any other is part of the record. A worker still solving it finds it gone, and gives up. */
export function deletePlan(actor: Actor, id: string): Promise<void> {
  return changingMill(async (tx) => {
    const { status, number, demo } = await loadPlan(tx, id);
    if (status !== 'draft') refuse('planNotDraft', { values: { status } });
    await tx.plan.delete({ where: { id }, select: { id: true } });
    await record(tx, actor, { subject: 'plans', record: String(number), action: 'deleted', demo });
  });
}
