import { refuse } from '@/lib/faults';
import { demoMill } from '@/lib/mill/demo';
import { coils } from './coils';
import { db, exclusively } from './db/client';
import { orders } from './orders';

export async function hasDemo(): Promise<boolean> {
  const where = { demo: true };
  return Boolean(
    (await db().order.findFirst({ where })) ??
      (await db().coil.findFirst({ where })) ??
      (await db().plan.findFirst({ where, select: { id: true } })),
  );
}

export async function demoIds(): Promise<{ orders: Set<string>; coils: Set<string> }> {
  const query = { where: { demo: true }, select: { id: true } };
  const idsOf = (rows: { id: string }[]): Set<string> => new Set(rows.map(({ id }) => id));
  return { orders: idsOf(await db().order.findMany(query)), coils: idsOf(await db().coil.findMany(query)) };
}

/** Only into an empty mill, so that invented coils never meet real orders unasked. */
export async function loadDemo(): Promise<void> {
  const demo = demoMill(new Date());
  await exclusively('demo', async (tx) => {
    if ((await tx.order.findFirst()) || (await tx.coil.findFirst())) refuse('millNotEmpty');
    await orders.upsert(tx, demo.orders, true);
    await coils.upsert(tx, demo.coils, true);
  });
}

/** Removes the demo's orders and coils, and the plans made only for demo orders. */
export async function removeDemo(): Promise<void> {
  const where = { demo: true };
  await db().$transaction([
    db().plan.deleteMany({ where }),
    db().order.deleteMany({ where }),
    db().coil.deleteMany({ where }),
  ]);
}
