import type { Fault } from '@/lib/faults';
import { breachesOf } from '@/lib/mill/check/breaches';
import { materialKey } from '@/lib/mill/material';
import { cutsOf, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import { toMillimetre } from '@/lib/mill/units';
import { groupBy, sum } from '@/lib/numbers';
import { changesBetween } from '../audit';
import type { Transaction } from '../db/client';
import { coils } from '../registers/coils';
import { orders } from '../registers/orders';
import { strips } from '../registers/strips';
import { getRules } from '../settings';
import { comingStrips } from './freeze';

const HOLDER = {
  orderBy: { id: 'desc' },
  select: { plan: { select: { number: true, approvedBy: { select: { name: true } } } } },
} as const;
const MOST_NAMED = 50;

/** What has changed since the plan was made, such that it can no longer be slit as written. */
export async function conflictsOf(
  tx: Transaction,
  input: PlanInput,
  plan: SlittingPlan,
  demo: boolean,
): Promise<Fault[]> {
  const faults = [
    ...(await coilConflicts(tx, input, plan)),
    ...(await orderConflicts(tx, input, plan)),
    ...(await stripConflicts(tx, input, plan)),
  ];
  return faults.length > 0 ? faults : ruleConflicts(tx, input, plan, demo);
}

function differences<Value>(id: string, frozen: Value, now: Value, fields: (keyof Value)[]): Fault | undefined {
  const only = (value: Value): object => Object.fromEntries(fields.map((name) => [name, value[name]]));
  const changes = changesBetween(only(frozen), only(now));
  return Object.keys(changes).length > 0 ? { code: 'changedSincePlan', values: { id }, changes } : undefined;
}

function takenBy(id: string, holder: { plan: { number: number; approvedBy: { name: string } | null } } | null): Fault {
  return holder
    ? { code: 'takenByPlan', values: { id, plan: holder.plan.number, name: holder.plan.approvedBy?.name ?? '' } }
    : { code: 'lessThanPlanned', values: { id } };
}

async function coilConflicts(tx: Transaction, input: PlanInput, plan: SlittingPlan): Promise<Fault[]> {
  const uses = groupBy(cutsOf(plan), (cut) => cut.coil);
  const rows = await coils.rows(tx, [...uses.keys()]);
  const faults: Fault[] = [];
  for (const frozen of input.coils.filter(({ id }) => uses.has(id))) {
    const { id } = frozen;
    const row = rows.get(id);
    const changed =
      row &&
      differences(id, frozen, coils.spec.valueOf(row), ['grade', 'thickness', 'width', 'weightKg', 'purchasable']);
    if (!row || changed) faults.push(changed ?? { code: 'goneSincePlan', values: { id } });
    else if (!row.purchasable && row.free < (uses.get(id)?.length ?? 0))
      faults.push(takenBy(id, await tx.planCoil.findFirst({ where: { coilId: id }, ...HOLDER })));
    if (faults.length >= MOST_NAMED) break;
  }
  return faults;
}

async function orderConflicts(tx: Transaction, input: PlanInput, plan: SlittingPlan): Promise<Fault[]> {
  const served = new Set(
    plan.groups.flatMap((group) =>
      group.orders.filter((order) => order.plannedMetres + order.stockMetres > 0).map(({ id }) => id),
    ),
  );
  const rows = await orders.rows(tx, [...served]);
  const faults: Fault[] = [];
  for (const frozen of input.orders.filter(({ id }) => served.has(id))) {
    const { id, coveredMetres = 0 } = frozen;
    const row = rows.get(id);
    const fields = [
      'grade',
      'thickness',
      'stripWidth',
      'shape',
      'size',
      'quantity',
      'unit',
      'strict',
      ...(frozen.unit === 'pcs' ? (['pieceLength'] as const) : []),
    ] as const;
    const changed = row && differences(id, frozen, orders.spec.valueOf(row), [...fields]);
    if (!row || changed) faults.push(changed ?? { code: 'goneSincePlan', values: { id } });
    else if (toMillimetre(row.reservedMetres + row.madeMetres) > coveredMetres)
      faults.push(takenBy(id, await tx.allocation.findFirst({ where: { orderId: id }, ...HOLDER })));
    if (faults.length >= MOST_NAMED) break;
  }
  return faults;
}

async function stripConflicts(tx: Transaction, input: PlanInput, plan: SlittingPlan): Promise<Fault[]> {
  const taken = groupBy(
    plan.groups.flatMap((group) => group.orders.flatMap((order) => order.strips)),
    (strip) => strip.id,
  );
  const rows = await strips.rows(tx, [...taken.keys()]);
  const faults: Fault[] = [];
  for (const frozen of (input.strips ?? []).filter(({ id }) => taken.has(id))) {
    const { id } = frozen;
    const row = rows.get(id);
    const changed = row && differences(id, frozen, strips.spec.valueOf(row), ['grade', 'thickness', 'width']);
    if (!row || changed) faults.push(changed ?? { code: 'goneSincePlan', values: { id } });
    else if (row.freeMetres < toMillimetre(sum(taken.get(id) ?? [], ({ metres }) => metres)))
      faults.push(takenBy(id, await tx.allocation.findFirst({ where: { stripId: id, planCoilId: null }, ...HOLDER })));
    if (faults.length >= MOST_NAMED) break;
  }
  return faults;
}

/** Today's rules and today's stock, against the cuts. Prices and values may change freely: the plan keeps its own. */
async function ruleConflicts(tx: Transaction, input: PlanInput, plan: SlittingPlan, demo: boolean): Promise<Fault[]> {
  const rules = await getRules(tx);
  const lengths = differences('', input.rules, rules, ['endCrop', 'tubeMillLossPercent']);
  if (lengths) return [{ code: 'rulesChangedSincePlan' }, { code: 'changedRules', changes: lengths.changes }];
  const now: PlanInput = { ...input, rules };
  if (rules.stockStrips.length > 0) {
    const known = new Set(input.strips?.map(({ id }) => id));
    const stocked = new Set(rules.stockStrips.map((strip) => `${materialKey(strip)} ${strip.width}`));
    const since = (await tx.strip.findMany({ where: { status: 'free', demo } }))
      .map((row) => ({ ...strips.spec.valueOf(row), metres: row.freeMetres }))
      .filter((strip) => !known.has(strip.id) && stocked.has(`${materialKey(strip)} ${strip.width}`));
    now.comingStrips = [...(await comingStrips(tx, demo)), ...since];
  }
  const breaches = breachesOf(now, cutsOf(plan));
  return breaches.length > 0 ? [{ code: 'rulesChangedSincePlan' }, ...breaches.slice(0, MOST_NAMED)] : [];
}
