import * as z from 'zod';
import { InputError, parseInput, refuse } from '@/lib/faults';
import { type Baseline, HandPlans } from '@/lib/mill/baseline/baseline';
import { checkPlan } from '@/lib/mill/check/check-plan';
import { gradeKey } from '@/lib/mill/material';
import { type PlannedCoil, plannedCoils } from '@/lib/mill/pieces';
import type { SlittingPlan } from '@/lib/mill/plan';
import { toHundredths } from '@/lib/mill/units';
import { record } from '../audit';
import { asJson, changingMill, inBatches, type Transaction } from '../db/client';
import { type Plan, Prisma } from '../db/generated/client';
import type { Actor } from '../permissions';
import { coils } from '../registers/coils';
import { toMicrons } from '../registers/spec';
import { freezeFigures } from '../report/freeze';
import { conflictsOf } from './conflicts';
import { settlePlan, type Touched } from './settle';
import { loadDraft } from './stored';

export const approvalSchema = z.strictObject({ revision: z.number().int().optional() });

/**
 * Reserves the plan's coils, strips and order quantities, and freezes its figures for the report. All changes to
 * the mill take one lock, so of two plans that share anything, the second finds it taken.
 */
export function approvePlan(actor: Actor, id: string, request: unknown = {}, at: Date = new Date()): Promise<void> {
  const { revision } = parseInput(approvalSchema, request);
  return changingMill((tx) => approveWithin(tx, actor, id, at, revision));
}

export async function approveWithin(
  tx: Transaction,
  actor: Actor,
  id: string,
  at: Date,
  revision?: number,
): Promise<void> {
  const { plan, input, result } = await loadDraft(tx, id, revision);
  const fromStock = result.groups.flatMap((group) =>
    group.orders.flatMap((order) =>
      order.strips.map((strip) => ({ planId: id, orderId: order.id, stripId: strip.id, metres: strip.metres })),
    ),
  );
  if (result.coilCount + fromStock.length === 0) refuse('planEmpty');
  const conflicts = await conflictsOf(tx, input, result, plan.demo);
  if (conflicts.length > 0) throw new InputError(conflicts);
  checkPlan(input, result);

  const planned = plannedCoils(input, result, plan.number);
  const coilIds = await reserveCoils(tx, plan, planned, at);
  const fromCoils = planned.flatMap(({ sequence, strips }) =>
    strips.flatMap((strip) =>
      strip.orders.map(({ order, metres }) => ({
        planId: id,
        planCoilId: coilIds.get(sequence),
        orderId: order,
        stripId: strip.id,
        metres,
      })),
    ),
  );
  for (const data of inBatches([...fromCoils, ...fromStock])) await tx.allocation.createMany({ data });
  // A search that failed or lost its worker leaves a result with no baseline yet.
  const baseline = (plan.baseline as Baseline | null) ?? new HandPlans(input).baselineFor(result);
  await tx.plan.update({
    where: { id },
    data: {
      status: 'approved',
      approvedAt: at,
      approvedById: actor.id,
      result: asJson(result),
      baseline: baseline ? asJson(baseline) : Prisma.DbNull,
    },
    select: { id: true },
  });
  await freezeFigures(tx, { planId: id, countedAt: at, demo: plan.demo }, input, result, baseline, planned);
  await settlePlan(tx, id, heldBy(result, planned));
  await record(tx, actor, { subject: 'plans', record: String(plan.number), action: 'approved', demo: plan.demo, at });
}

function heldBy(result: SlittingPlan, planned: PlannedCoil[]): Touched {
  const outcomes = result.groups.flatMap((group) => group.orders);
  return {
    coils: planned.map(({ coil }) => coil.id),
    orders: outcomes.map(({ id }) => id),
    strips: outcomes.flatMap((order) => order.strips.map(({ id }) => id)),
  };
}

/** Returns the id of each plan coil by its sequence. */
async function reserveCoils(
  tx: Transaction,
  plan: Plan,
  planned: PlannedCoil[],
  countedAt: Date,
): Promise<Map<number, number>> {
  const rows = await coils.rows(
    tx,
    planned.map(({ coil }) => coil.id),
  );
  const ids = new Map<number, number>();
  for (const batch of inBatches(planned, 1000)) {
    const data = batch.map(({ sequence, coil, grade, thickness, pricePerTonne, strips, remnants }) => {
      const { consumedKg, orderedKg, surplusKg, remnantKg, scrapKg } = coil.steel;
      const row = rows.get(coil.id);
      return {
        planId: plan.id,
        sequence,
        coilId: coil.id,
        coilName: coil.id,
        heat: row?.heat,
        grade: gradeKey({ grade }),
        thicknessMicrons: toMicrons(thickness),
        widthHundredths: toHundredths(coil.width),
        isRemnant: Boolean(row?.parentCoil),
        pricePerTonne,
        pieces: asJson({ strips, remnants }),
        consumedKg,
        orderedKg,
        surplusKg,
        remnantKg,
        scrapKg,
        countedAt,
        demo: plan.demo,
      };
    });
    for (const { id, sequence } of await tx.planCoil.createManyAndReturn({
      data,
      select: { id: true, sequence: true },
    }))
      ids.set(sequence, id);
  }
  return ids;
}
