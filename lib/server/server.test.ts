import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { coils } from './coils';
import { closeDatabase, db } from './db/client';
import { migrate } from './db/migrate';
import { hasDemo, loadDemo, removeDemo } from './demo';
import { orders } from './orders';
import type { Actor } from './permissions';
import { deletePlan, getPlan, listPlans, startPlan, stopPlan } from './plans/plans';
import { requeuePlans, runPlan } from './plans/run';
import { closeQueue } from './queue';
import { type EmbeddedPostgres, startEmbeddedPostgres } from './runtime/embedded-postgres';
import { getRules, saveRules } from './settings';
import { createFirstAdmin, createUser, listUsers, setupToken, updateUser } from './users';

const folder = mkdtempSync(join(tmpdir(), 'skelp-test-'));
const person = (name: string) => ({ name, email: `${name}@mill.example`, password: 'long enough now' });
const never = new AbortController().signal;
let postgres: EmbeddedPostgres;
let admin: Actor;
let token: string;

beforeAll(async () => {
  postgres = await startEmbeddedPostgres(folder);
  Object.assign(process.env, { DATABASE_URL: postgres.url, REDIS_URL: '' });
  await Promise.all([migrate(postgres.url), migrate(postgres.url)]);
  token = (await setupToken()) ?? '';
  await Promise.allSettled([createFirstAdmin(token, person('first')), createFirstAdmin(token, person('second'))]);
  [admin] = await listUsers();
});

afterAll(async () => {
  await closeQueue();
  await closeDatabase();
  await postgres.stop();
  rmSync(folder, { recursive: true });
});

beforeEach(() => db().$executeRaw`TRUNCATE "Plan", "Order", "Coil"`);

describe('migrations', () => {
  test('run once, and a failed one leaves nothing behind', async () => {
    expect(await migrate(postgres.url)).toEqual([]);
    const copy = join(folder, 'migrations');
    cpSync('prisma/migrations', copy, { recursive: true });
    mkdirSync(join(copy, '9_broken'));
    writeFileSync(join(copy, '9_broken', 'migration.sql'), 'CREATE TABLE half (id int); SELECT nonsense;');
    await expect(migrate(postgres.url, copy)).rejects.toThrow('nonsense');
    expect(await db().$queryRaw`SELECT to_regclass('half')::text AS found`).toEqual([{ found: null }]);
  });

  test('refuse a database from a newer Skelp', async () => {
    await expect(migrate(postgres.url, mkdtempSync(join(folder, 'none')))).rejects.toThrow('newer Skelp');
  });
});

describe('users', () => {
  test('the setup link makes one admin, even when used twice at once', async () => {
    expect(await listUsers()).toMatchObject([{ role: 'admin' }]);
    expect(await setupToken()).toBeUndefined();
    await expect(createFirstAdmin(token, person('third'))).rejects.toThrow('used already');
  });

  test('the last admin stays, and an email belongs to one user', async () => {
    const { name, email } = admin;
    await expect(updateUser(admin, admin.id, { name, email, role: 'planner', disabled: false })).rejects.toThrow(
      'one active admin',
    );
    await expect(updateUser(admin, admin.id, { name, email, role: 'admin', disabled: true })).rejects.toThrow(
      'one active admin',
    );
    await expect(createUser({ ...person('x'), email: email.toUpperCase(), role: 'planner' })).rejects.toThrow(
      'already in use',
    );
    expect(await listUsers()).toMatchObject([{ role: 'admin', disabled: false }]);
  });
});

describe('orders and coils', () => {
  const csv = (...rows: string[]) =>
    Buffer.from(['Order,Customer,Grade,Thickness,Strip width,Quantity (m),Due date', ...rows].join('\n'));

  test('an import keeps text and decimals exactly, and updates by id', async () => {
    const customer = `Thép Việt'); DROP TABLE Order; -- $1 \\ Труба`;
    expect(await orders.import(csv(`A,${customer},S235,1.524,49.78,100,2027-01-01`))).toMatchObject({
      added: 1,
      updated: 0,
    });
    expect(await orders.get('A')).toMatchObject({
      customer,
      thickness: 1.524,
      stripWidth: 49.78,
      dueDate: '2027-01-01',
    });
    expect(await orders.import(csv('A,,S235,2,50,200,', 'B,,S235,2,50,300,'))).toMatchObject({ added: 1, updated: 1 });
    expect(await orders.list()).toMatchObject([{ quantity: 200, customer: null }, { quantity: 300 }]);
  });

  test('a failed import changes nothing', async () => {
    await orders.import(csv('A,,S235,2,50,100,'));
    const sound = Array.from({ length: 3000 }, (_, at) => `N${at},,S235,2,50,1,`);
    await expect(orders.import(csv('A,,S235,2,50,999,', ...sound, 'Z,,S235,2,50,-1,'))).rejects.toThrow(
      'Row 3003, Quantity',
    );
    expect(await orders.list()).toMatchObject([{ id: 'A', quantity: 100 }]);
  });

  test('a record can be renamed, but not onto another', async () => {
    const coil = { grade: 'S235', thickness: 2, width: 1219.2, weightKg: 9000 };
    await coils.save({ ...coil, id: 'A' });
    await coils.save({ ...coil, id: 'B' });
    await expect(coils.save({ ...coil, id: 'B' }, 'A')).rejects.toThrow('already in use');
    await coils.save({ ...coil, id: 'C' }, 'A');
    await expect(coils.save({ ...coil, id: 'A' }, 'A')).rejects.toThrow('does not exist');
    expect(await coils.list()).toMatchObject([{ id: 'B' }, { id: 'C', width: 1219.2 }]);
  });

  test('the demo loads only into an empty mill, and goes without touching real data', async () => {
    await loadDemo();
    await expect(loadDemo()).rejects.toThrow('no orders and no coils');
    await startPlan(admin, {});
    await orders.import(csv('REAL,,S235,2,50,100,'));
    await coils.save({ ...(await coils.get('DEMO-C1001')), id: 'OURS' }, 'DEMO-C1001');
    const real = await startPlan(admin, { orders: ['REAL'] });
    expect(await db().plan.findUnique({ where: { id: real.id } })).toMatchObject({
      input: { coils: [{ id: 'OURS' }] },
    });
    await removeDemo();
    expect(await hasDemo()).toBe(false);
    expect(await orders.list()).toMatchObject([{ id: 'REAL' }]);
    expect(await coils.list()).toMatchObject([{ id: 'OURS' }]);
    expect(await listPlans()).toMatchObject([{ id: real.id }]);
  });
});

describe('plans', () => {
  beforeEach(loadDemo);
  const hasResult = (id: string) => vi.waitUntil(async () => (await getPlan(id)).result, { timeout: 60_000 });

  test('inputs are frozen, and a second delivery changes nothing', async () => {
    const { id } = await startPlan(admin, { orders: ['DEMO-101'], timeLimit: 1 });
    const rules = await getRules();
    await orders.delete(['DEMO-101']);
    await saveRules({ ...rules, endCrop: 50 });
    await Promise.all([runPlan(id, never), runPlan(id, never)]);
    await saveRules(rules);
    const finished = await db().plan.findUnique({ where: { id } });
    await runPlan(id, never);
    expect(await db().plan.findUnique({ where: { id } })).toEqual(finished);
    expect(finished?.attempt).toBe(1);
    expect(await getPlan(id)).toMatchObject({
      state: 'finished',
      rules: { endCrop: 3 },
      result: { shortfalls: [], groups: [{ orders: [{ id: 'DEMO-101' }] }] },
    });
  });

  test('stop keeps the best plan', async () => {
    const { id } = await startPlan(admin, { timeLimit: 3600 });
    const running = runPlan(id, never);
    await hasResult(id);
    await stopPlan(id);
    await running;
    expect(await getPlan(id)).toMatchObject({ state: 'finished', stopped: true, summary: { ordersShort: 0 } });
  });

  test('a worker gives up a plan that was deleted', async () => {
    const { id } = await startPlan(admin, { timeLimit: 3600 });
    const running = runPlan(id, never);
    await hasResult(id);
    await deletePlan(id);
    await running;
    expect(await listPlans()).toEqual([]);
  });

  test('a plan whose worker went silent is queued again, but not for ever', async () => {
    const { id } = await startPlan(admin, {});
    for (const [attempt, state] of [
      [1, 'queued'],
      [5, 'failed'],
    ] as const) {
      await db().plan.update({ where: { id }, data: { state: 'running', attempt, heartbeatAt: new Date(0) } });
      await requeuePlans();
      expect((await getPlan(id)).state).toBe(state);
    }
  });

  test('a request is checked before anything is saved', async () => {
    await expect(startPlan(admin, { orders: ['nope'] })).rejects.toThrow('“nope” does not exist');
    await expect(startPlan({ ...admin, role: 'planner' }, { method: 'thesis' })).rejects.toThrow('role does not allow');
    expect(await listPlans()).toEqual([]);
  });
});
