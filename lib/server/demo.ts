import { refuse } from '@/lib/faults';
import { demoMill, demoProducts } from '@/lib/mill/demo';
import { record } from './audit';
import { asJson, changingMill, db } from './db/client';
import type { Actor } from './permissions';
import { heldByPlans, settleRecords } from './plans/settle';
import { enqueueSoon } from './queue';
import { spendLaunch } from './quota';
import { coils } from './registers/coils';
import { orders } from './registers/orders';
import { products } from './registers/products';
import { asDemo } from './registers/store';
import type { DemoState, HistoryInput } from './views/jobs';
import { isActive } from './views/runs';

const A_YEAR: HistoryInput = { weeks: 52, generations: 2 };
const DEMO = { where: { demo: true } } as const;
const ONE = { ...DEMO, select: { id: true } } as const;

/** Undefined when the mill holds no demo data. */
export async function demoState(): Promise<DemoState | undefined> {
  const job = await db().job.findFirst({ where: { kind: 'demo-history' } });
  if (!job) return (await db().order.findFirst(ONE)) || (await db().coil.findFirst(ONE)) ? {} : undefined;
  const history = (job.progress ?? {
    weeks: 0,
    of: (job.input as unknown as HistoryInput).weeks,
  }) as DemoState['history'];
  return isActive(job) ? { history } : {};
}

/** Only into an empty mill, so that invented coils never meet real orders unasked. Its history follows in the background. */
export async function loadDemo(actor: Actor, history: HistoryInput = A_YEAR): Promise<void> {
  await spendLaunch(actor);
  const week = demoMill(new Date());
  const job = await changingMill(async (tx) => {
    const hasProducts =
      (
        await products.rows(
          tx,
          demoProducts().map(({ id }) => id),
        )
      ).size > 0;
    if (hasProducts || (await tx.order.findFirst()) || (await tx.coil.findFirst())) refuse('millNotEmpty');
    await products.put(tx, demoProducts().map(asDemo));
    await orders.put(tx, week.orders.map(asDemo));
    await coils.put(tx, week.coils.map(asDemo));
    await record(tx, actor, { subject: 'demo', record: '', action: 'added' });
    return tx.job.create({ data: { kind: 'demo-history', input: asJson(history), demo: true, createdById: actor.id } });
  });
  await enqueueSoon(job);
}

/** Removes the demo's records, and every plan that was made from its coils. A real order that such a plan served is open again. */
export function removeDemo(actor: Actor): Promise<void> {
  return changingMill(async (tx) => {
    const held = await heldByPlans(tx, { demo: true });
    await tx.job.deleteMany(DEMO);
    // A demo remnant that was given a new id is the mill's own, and outlives its parent.
    const adopted = { where: { demo: false, parent: DEMO.where }, data: { parentId: null } };
    await tx.strip.updateMany(adopted);
    await tx.coil.updateMany(adopted);
    await tx.strip.deleteMany(DEMO);
    await tx.coil.deleteMany(DEMO);
    await tx.plan.deleteMany(DEMO);
    await tx.order.deleteMany(DEMO);
    await tx.product.deleteMany(DEMO);
    await tx.auditEntry.deleteMany(DEMO);
    await settleRecords(tx, held);
    await record(tx, actor, { subject: 'demo', record: '', action: 'deleted' });
  });
}
