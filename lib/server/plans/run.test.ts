import { beforeEach, describe, expect, test, vi } from 'vitest';
import { coil, order } from '@/lib/mill/samples.test-support';
import { auditLog } from '../audit';
import { db } from '../db/client';
import { demoState, loadDemo, removeDemo } from '../demo';
import { runJob } from '../jobs/run';
import { getWidthsJob, startWidths } from '../jobs/widths';
import { configure, draftOf, first, never, withMill } from '../mill.test-support';
import { REGISTERS } from '../registers/all';
import { getReport } from '../report/report';
import { waitingRows } from '../runs';
import { approvePlan } from './approve';
import { editPlan } from './edit';
import { deletePlan, getPlan, getPlanInput, planList, stopPlan } from './plans';
import { runPlan } from './run';
import { startPlan } from './start';

withMill();
const { orders, coils } = REGISTERS;
beforeEach(() => loadDemo(first, { weeks: 2, generations: 1 }));
const hasResult = (id: string) => vi.waitUntil(async () => (await getPlan(id)).result, { timeout: 60_000 });

describe('a plan', () => {
  test('freezes its inputs, and a second delivery changes nothing', async () => {
    const { id } = await startPlan(first, { orders: ['DEMO-101'], timeLimit: 1 });
    await orders.delete(first, ['DEMO-101']);
    await configure({ endCrop: 50 });
    await Promise.all([runPlan(id, never), runPlan(id, never)]);
    const finished = await db().plan.findUnique({ where: { id } });
    await runPlan(id, never);
    expect(await db().plan.findUnique({ where: { id } })).toEqual(finished);
    expect(finished?.attempt).toBe(1);
    expect(await getPlan(id)).toMatchObject({
      state: 'finished',
      rules: { endCrop: 3 },
      result: { shortfalls: [], groups: [{ orders: [{ id: 'DEMO-101' }] }] },
      baseline: { leftOut: [] },
    });
  });

  test('that is stopped keeps its best', async () => {
    const { id } = await startPlan(first, { timeLimit: 3600 });
    const running = runPlan(id, never);
    await hasResult(id);
    await expect(approvePlan(first, id)).rejects.toThrow('still being searched for');
    await stopPlan(id);
    await running;
    expect(await getPlan(id)).toMatchObject({ state: 'finished', stopped: true, summary: { ordersShort: 0 } });
  });

  test('that is deleted is given up by its worker', async () => {
    const { id } = await startPlan(first, { timeLimit: 3600 });
    const running = runPlan(id, never);
    await hasResult(id);
    await deletePlan(first, id);
    await running;
    expect(await planList.all()).toEqual([]);
  });

  test('whose worker went silent is queued again, but not for ever', async () => {
    const { id } = await startPlan(first, {});
    for (const state of ['queued', 'queued', 'failed']) {
      await db().plan.update({ where: { id }, data: { state: 'running', heartbeatAt: new Date(0) } });
      expect(await waitingRows('plan')).toHaveLength(Number(state === 'queued'));
      expect((await getPlan(id)).state).toBe(state);
    }
  });

  test('is checked before anything is saved', async () => {
    await expect(startPlan(first, { orders: ['nope'] })).rejects.toThrow('“nope” does not exist');
    await expect(startPlan(first, { method: 'thesis' })).rejects.toThrow('role does not allow');
    await expect(
      startPlan(first, { pinned: [{ coil: 'DEMO-C1001', strips: [64.9] }], excluded: ['DEMO-C1001'] }),
    ).rejects.toThrow('not among the free coils');
    expect(await planList.all()).toEqual([]);
  });

  test('keeps an edit on offer beside the other plans, and refuses a stale or illegal one', async () => {
    const { id } = await startPlan(first, { orders: ['DEMO-101'], timeLimit: 1 });
    await runPlan(id, never);
    const { result } = await getPlan(id);
    const cuts = [{ coil: 'DEMO-C1001', strips: [64.9] }];
    await expect(editPlan(first, id, { revision: 1, cuts: [{ ...cuts[0], strips: [65] }] })).rejects.toThrow(
      'neither ordered nor a stock strip',
    );
    await editPlan(first, id, { revision: 1, cuts });
    expect(await getPlan(id)).toMatchObject({
      chosen: 'edited',
      summary: { coilCount: 1, ordersShort: 1, gap: null },
      baseline: { reduced: true },
    });
    await expect(editPlan(first, id, { revision: 1, alternative: 'cost' })).rejects.toThrow(
      'first has changed this plan',
    );
    await expect(approvePlan(first, id, { revision: 1 })).rejects.toThrow('first has changed this plan');
    await editPlan(first, id, { revision: 2, alternative: 'cost' });
    const restored = await getPlan(id);
    expect(restored.result).toEqual(result);
    expect(restored.alternatives.at(-1)?.name).toBe('edited');
  });
});

describe('the demo', () => {
  test('gains a history through the real lifecycle, which advice on widths can use', async () => {
    expect(await demoState()).toEqual({ history: { weeks: 0, of: 2 } });
    await runJob((await db().job.findFirstOrThrow()).id, never);
    expect(await demoState()).toEqual({});
    const { now, filter } = await getReport({});
    expect({ ...now, data: filter.data }).toMatchObject({
      plans: 2,
      slitKg: now.consumedKg,
      uncomparedKg: 0,
      data: 'demo',
    });
    expect(now.consumedKg / 2).toBeGreaterThan(1.2e6);
    expect((await orders.listing.page({ status: 'open,planned' })).total).toBe(22);

    const { id } = await startWidths(first, {
      offers: [{ width: 1250, weightKg: 15_000, pricePerTonne: 700 }],
      timeLimit: 1,
    });
    await runJob(id, never);
    expect(await getWidthsJob(id)).toMatchObject({
      state: 'finished',
      demo: true,
      advice: { choices: [{ widths: [1250] }], today: { widths: expect.any(Array) } },
    });

    await removeDemo(first);
    for (const table of ['order', 'coil', 'strip', 'product', 'plan', 'planGroup', 'job'] as const)
      expect(await (db()[table] as { count(): unknown }).count(), table).toBe(0);
  });

  test('never mixes with real steel, and goes without touching real data', async () => {
    await expect(loadDemo(first)).rejects.toThrow('no orders and no coils');
    await orders.add(first, order('REAL', 400, 100));
    const { id: demoCoil } = (await coils.listing.all({ thickness: '2' }))[0];
    await approvePlan(first, await draftOf([{ coil: demoCoil, strips: [400], stopAt: 50 }], ['REAL']));
    await coils.add(first, coil('OURS'));
    await expect(startPlan(first, {})).rejects.toThrow('own coils for demo orders');
    expect(await orders.listing.ids({ demo: 'no' })).toEqual(['REAL']);
    const times = (await auditLog.all()).map(({ at }) => at);
    expect(times).toEqual(times.toSorted().reverse());
    const real = await startPlan(first, { orders: ['REAL'] });
    expect((await getPlanInput(real.id)).coils).toMatchObject([{ id: 'OURS' }]);

    await removeDemo(first);
    expect(await demoState()).toBeUndefined();
    expect(await orders.listing.all()).toMatchObject([{ id: 'REAL', reservedMetres: 0 }]);
    expect(await coils.listing.all()).toMatchObject([{ id: 'OURS' }]);
    expect((await planList.all())[0]).toMatchObject({ id: real.id });
  });
});
