import type { Transaction } from '../db/client';
import { coils } from '../registers/coils';
import { orders } from '../registers/orders';
import { strips } from '../registers/strips';

/** The records whose use has changed. */
export interface Touched {
  coils: (string | null)[];
  orders: string[];
  strips: string[];
}

/** All that the plans hold now. Read it before changing that, and settle it after. */
export async function heldByPlans(tx: Transaction, plan: { id: string } | { demo: true }): Promise<Touched> {
  const held = await tx.planCoil.findMany({ where: { plan }, select: { coilId: true } });
  const given = await tx.allocation.findMany({
    where: { plan },
    select: { orderId: true, stripId: true, planCoilId: true },
  });
  return {
    coils: held.map(({ coilId }) => coilId),
    orders: given.map(({ orderId }) => orderId),
    strips: given.filter(({ planCoilId }) => planCoilId === null).map(({ stripId }) => stripId),
  };
}

export async function settleRecords(tx: Transaction, touched: Touched): Promise<void> {
  await coils.settle(tx, touched.coils);
  await orders.settle(tx, touched.orders);
  await strips.settle(tx, touched.strips);
}

/** Brings a plan's status, and the records that it holds, in line with its coils. Strips from stock count as made with its last coil. */
export async function settlePlan(tx: Transaction, id: string, touched: Touched): Promise<void> {
  const made = (await tx.planCoil.count({ where: { planId: id, slitAt: null } })) === 0;
  const { count } = await tx.plan.updateMany({
    where: { id, status: made ? 'approved' : 'slit' },
    data: { status: made ? 'slit' : 'approved' },
  });
  const fromStock =
    count > 0
      ? await tx.allocation.updateManyAndReturn({ where: { planId: id, planCoilId: null }, data: { made } })
      : [];
  await settleRecords(tx, {
    coils: touched.coils,
    orders: [...touched.orders, ...fromStock.map(({ orderId }) => orderId)],
    strips: [...touched.strips, ...fromStock.map(({ stripId }) => stripId)],
  });
}
