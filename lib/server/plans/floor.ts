import * as z from 'zod';
import { dayIn } from '@/lib/calendar';
import { parseInput, refuse } from '@/lib/faults';
import { identifier, optional } from '@/lib/mill/fields';
import { type CoilPieces, goodMetres } from '@/lib/mill/pieces';
import { changesBetween, type Deed, record } from '../audit';
import { changingMill, inBatches, type Transaction } from '../db/client';
import type { PlanCoil } from '../db/generated/client';
import type { Actor } from '../permissions';
import { coils } from '../registers/coils';
import { strips } from '../registers/strips';
import { getMill } from '../settings';
import type { PlanStatus } from '../views/plans';
import { heldByPlans, settlePlan, type Touched } from './settle';
import { isUuid } from './stored';

const sequence = z.number().int().min(1).max(1e6);
export const slitSchema = z.strictObject({
  coils: z
    .array(
      z.strictObject({
        sequence,
        weighedScrapKg: optional(z.number().min(0).transform(Math.round)),
        heat: optional(identifier),
      }),
    )
    .min(1)
    .max(100_000),
});
export const reverseSchema = z.strictObject({ sequence });

const piecesOf = (coil: PlanCoil): CoilPieces => coil.pieces as unknown as CoilPieces;

/** Records coils as slit: their strips and remnants come into stock, and their orders advance. */
export function recordSlit(actor: Actor, id: string, request: unknown, at: Date = new Date()): Promise<void> {
  return changingMill((tx) => recordSlitWithin(tx, actor, id, request, at));
}

export async function recordSlitWithin(
  tx: Transaction,
  actor: Actor,
  id: string,
  request: unknown,
  at: Date,
): Promise<void> {
  const given = parseInput(slitSchema, request).coils;
  const plan = await planIn(tx, id, ['approved', 'slit']);
  const waiting = new Map(
    (await tx.planCoil.findMany({ where: { planId: id, slitAt: null }, include: { coil: true } })).map((coil) => [
      coil.sequence,
      coil,
    ]),
  );
  const slit = given.map(({ sequence: place, weighedScrapKg, heat }) => {
    const { coil, ...planned } = waiting.get(place) ?? refuse('coilNotWaiting', { values: { sequence: place } });
    waiting.delete(place);
    if ((weighedScrapKg ?? 0) > planned.consumedKg)
      refuse('aboveMaximum', {
        field: 'weighedScrapKg',
        values: { limit: planned.consumedKg, given: weighedScrapKg ?? 0 },
      });
    return { ...planned, weighedScrapKg, heat: heat ?? coil?.heat ?? null, grade: coil?.grade ?? planned.grade };
  });
  for (const { id: coilId, heat, weighedScrapKg } of slit)
    await tx.planCoil.update({
      where: { id: coilId },
      data: { slitAt: at, heat, weighedScrapKg },
      select: { id: true },
    });
  for (const batch of inBatches(slit))
    await tx.allocation.updateMany({
      where: { planCoilId: { in: batch.map((coil) => coil.id) } },
      data: { made: true },
    });
  await createPieces(tx, slit, dayIn((await getMill(tx)).timeZone, at));
  await settlePlan(tx, id, touchedBy(slit));
  await record(
    tx,
    actor,
    slit.map((coil) => ({ ...deedOn(coil, plan.number, 'slit'), at })),
  );
}

/** Takes back the record of one coil, as long as no other plan has taken anything that came of it. */
export function reverseSlit(actor: Actor, id: string, request: unknown): Promise<void> {
  const { sequence: place } = parseInput(reverseSchema, request);
  return changingMill(async (tx) => {
    const plan = await planIn(tx, id, ['approved', 'slit', 'cancelled']);
    const coil =
      (await tx.planCoil.findFirst({ where: { planId: id, sequence: place, slitAt: { not: null } } })) ??
      refuse('coilNotSlit', { values: { sequence: place } });
    const own = { parentId: coil.id };
    const stripIds = (await tx.strip.findMany({ where: own, select: { id: true } })).map((strip) => strip.id);
    const holder = { plan: { select: { number: true } } };
    const takenStrip = await tx.allocation.findFirst({
      where: { stripId: { in: stripIds }, planCoilId: null },
      include: holder,
    });
    const takenRemnant = await tx.planCoil.findFirst({ where: { coil: own }, include: holder });
    const taker = takenStrip ?? takenRemnant;
    if (taker)
      refuse('pieceInUse', {
        values: { id: takenStrip?.stripId ?? takenRemnant?.coilName ?? '', plan: taker.plan.number },
      });

    await tx.strip.deleteMany({ where: own });
    await tx.coil.deleteMany({ where: own });
    if (plan.status === 'cancelled') {
      await tx.planCoil.delete({ where: { id: coil.id } });
    } else {
      await tx.planCoil.update({ where: { id: coil.id }, data: { slitAt: null, weighedScrapKg: null } });
      await tx.allocation.updateMany({ where: { planCoilId: coil.id }, data: { made: false } });
    }
    await settlePlan(tx, id, touchedBy([coil]));
    await record(tx, actor, deedOn(coil, plan.number, 'reversed'));
  });
}

/** Frees all that the plan holds and has not slit, and takes the plan out of the report. What was slit stays slit. */
export function cancelPlan(actor: Actor, id: string): Promise<void> {
  return changingMill(async (tx) => {
    // A plan served from stock alone is done as soon as it is approved, and has no coil whose record could be reversed.
    const hasCoils = isUuid(id) && (await tx.planCoil.count({ where: { planId: id } })) > 0;
    const { number, demo } = await planIn(tx, id, hasCoils ? ['approved'] : ['approved', 'slit']);
    const held = await heldByPlans(tx, { id });
    const where = { planId: id };
    await tx.allocation.deleteMany({ where: { ...where, planCoilId: null } });
    await tx.planCoil.deleteMany({ where: { ...where, slitAt: null } });
    await tx.planCoil.updateMany({ where, data: { countedAt: null } });
    await tx.planGroup.deleteMany({ where });
    await tx.planProduct.deleteMany({ where });
    await tx.plan.updateMany({ where: { id }, data: { status: 'cancelled' } });
    await settlePlan(tx, id, held);
    await record(tx, actor, { subject: 'plans', record: String(number), action: 'cancelled', demo });
  });
}

async function planIn(
  tx: Transaction,
  id: string,
  statuses: PlanStatus[],
): Promise<{ number: number; status: PlanStatus; demo: boolean }> {
  const plan =
    (isUuid(id) && (await tx.plan.findUnique({ where: { id }, select: { number: true, status: true, demo: true } }))) ||
    refuse('notFound');
  return statuses.includes(plan.status) ? plan : refuse('planNotApproved', { values: { status: plan.status } });
}

async function createPieces(tx: Transaction, slit: PlanCoil[], day: string): Promise<void> {
  const made = slit.map((coil) => {
    const inherited = { heat: coil.heat, grade: coil.grade, thickness: coil.thicknessMicrons / 1000 };
    const entry = { version: 1, demo: coil.demo, origin: { parentId: coil.id, parentCoil: coil.coilName } };
    const remnant = { ...inherited, pricePerTonne: coil.pricePerTonne, receivedOn: day, count: 1, purchasable: false };
    return {
      strips: piecesOf(coil)
        .strips.filter((strip) => goodMetres(strip) > 0)
        .map((strip) => ({
          ...entry,
          value: { id: strip.id, ...inherited, width: strip.width, metres: goodMetres(strip), slitOn: day },
        })),
      remnants: piecesOf(coil).remnants.map(({ id, width, weightKg }) => ({
        ...entry,
        value: { id, ...remnant, width, weightKg },
      })),
    };
  });
  const [newStrips, newRemnants] = [made.flatMap((one) => one.strips), made.flatMap((one) => one.remnants)];
  const idsOf = (entries: { value: { id: string } }[]): string[] => entries.map(({ value }) => value.id);
  const [clash] = [
    ...(await strips.rows(tx, idsOf(newStrips))).keys(),
    ...(await coils.rows(tx, idsOf(newRemnants))).keys(),
  ];
  if (clash !== undefined) refuse('pieceIdTaken', { values: { id: clash } });
  await strips.put(tx, newStrips);
  await coils.put(tx, newRemnants);
}

function touchedBy(slit: PlanCoil[]): Touched {
  const orders = slit.flatMap((coil) =>
    piecesOf(coil).strips.flatMap((strip) => strip.orders.map(({ order }) => order)),
  );
  return { coils: slit.map(({ coilId }) => coilId), orders, strips: [] };
}

function deedOn({ coilName, heat, weighedScrapKg, demo }: PlanCoil, plan: number, action: Deed['action']): Deed {
  return {
    subject: 'coils',
    record: coilName,
    action,
    changes: changesBetween({}, { plan, heat, weighedScrapKg }),
    demo,
  };
}
