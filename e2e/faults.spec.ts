import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type APIRequestContext, expect, type Page, test } from '@playwright/test';
import { withClient } from '../lib/server/db/migrate';
import { runningPostgres } from '../lib/server/runtime/embedded-postgres';
import { freePort, isListening } from '../lib/server/runtime/ports';
import { apiAs, createAdmin } from './support/people';
import { hardMill } from './support/records';
import { scratchFolder, startSkelp, startWorker } from './support/skelp';

for (const queue of ['Postgres', 'Redis']) {
  test.describe(`with the queue in ${queue}`, () => {
    test.describe.configure({ mode: 'serial' });
    test.skip(
      queue === 'Redis' && !process.env.CI && spawnSync('redis-server', ['--version']).status !== 0,
      'redis-server is not installed',
    );
    let folder: string;
    let settings: Record<string, string>;
    let web: Awaited<ReturnType<typeof startSkelp>>;
    let worker: Awaited<ReturnType<typeof startWorker>> | undefined;
    let page: Page;
    let api: APIRequestContext;
    let redisPort: string;
    let stopRedis: (() => unknown) | undefined;

    async function startRedis() {
      const redis = spawn('redis-server', ['--port', redisPort, '--bind', '127.0.0.1', '--save', '', '--dir', folder], {
        stdio: 'ignore',
      });
      stopRedis = () => redis.kill('SIGKILL') && once(redis, 'exit');
      await expect.poll(() => isListening(Number(redisPort))).toBe(true);
    }
    const get = async (path: string) => (await api.get(`/api/v1/${path}`)).json();
    const until = (path: string) => expect.poll(() => get(path), { timeout: 70_000, intervals: [200] });
    const health = () => expect.poll(async () => (await api.get('/api/health')).status(), { intervals: [200] });
    const launch = async (list: string, data: object) => {
      const response = await api.post(`/api/v1/${list}`, { data });
      expect(response.status(), await response.text()).toBe(202);
      return `${list}/${(await response.json()).id}`;
    };
    const sql = async (query: string) =>
      withClient((await runningPostgres(folder)) ?? '', async (client) => (await client.query(query)).rows);
    const WHOLE = { summary: { ordersShort: 0 } };

    /** A plan that runs until it is stopped, and work that waits behind it. `finish` expects all of it to end well. */
    async function underWay() {
      const running = await launch('plans', { timeLimit: 3600 });
      await until(running).toMatchObject({ state: 'running', ...WHOLE });
      const waiting = await launch('plans', { timeLimit: 1 });
      const sweep = await launch('jobs', {
        solver: 'cluster',
        sample: 'icosahedron',
        timeLimit: 1,
        sweep: { seed: [1, 2] },
      });
      return async () => {
        await health().toBe(200);
        await api.post(`/api/v1/${running}/stop`);
        for (const plan of [running, waiting]) await until(plan).toMatchObject({ state: 'finished', ...WHOLE });
        await until(sweep).toMatchObject({ state: 'finished', parts: [{ state: 'finished' }, { state: 'finished' }] });
      };
    }

    test.beforeAll(async ({ browser }) => {
      folder = scratchFolder();
      settings = { SKELP_DATA_DIR: folder, PORT: String(await freePort()), SKELP_JOB_HEAP_MB: '200' };
      if (queue === 'Redis') {
        redisPort = String(await freePort());
        settings.REDIS_URL = `redis://127.0.0.1:${redisPort}`;
        await startRedis();
      }
      web = await startSkelp(settings, ['--no-worker']);
      page = await browser.newPage();
      await createAdmin(page, web.setupLink);
      api = await apiAs(web.url, 'admin');
      for (const [name, items] of Object.entries(hardMill()))
        await expect(await api.put(`/api/v1/${name}`, { data: { items } })).toBeOK();
    });

    test.afterAll(async () => {
      await page.close();
      await worker?.stop();
      await web.stop();
      await stopRedis?.();
      rmSync(folder, { recursive: true });
    });

    test('with no worker the planner is told, and a plan whose worker is killed goes on from its best', async () => {
      const plan = await launch('plans', { timeLimit: 3600 });
      await page.goto(`${web.url}/${plan}`);
      await expect(page.getByText('No worker is running')).toBeVisible();
      await health().toBe(503);

      worker = await startWorker(settings);
      await expect(page.getByText('No worker is running')).toHaveCount(0);
      await expect.poll(async () => (await get(plan)).summary?.gap ?? 1).toBeLessThan(0.02);
      await worker.stop('SIGKILL');
      const saved = await get(plan);
      // Brings forward the moment at which its silence is noticed.
      await sql(`UPDATE "Plan" SET "heartbeatAt" = "heartbeatAt" - interval '15 seconds'`);
      worker = await startWorker(settings);
      await expect
        .poll(() => sql('SELECT attempt, state::text FROM "Plan"'))
        .toEqual([{ attempt: 2, state: 'running' }]);
      await api.post(`/api/v1/${plan}/stop`);
      await until(plan).toMatchObject({ state: 'finished', ...WHOLE });
      expect((await get(plan)).summary.netCost).toBeLessThanOrEqual(saved.summary.netCost);
      expect(await sql('SELECT attempt FROM "Plan"')).toEqual([{ attempt: 2 }]);
    });

    test('Postgres crashes and returns under running and waiting jobs', async () => {
      const finish = await underWay();
      const cluster = join(folder, 'postgres', 'cluster');
      // Without this file it cannot be started again, which holds the outage open.
      renameSync(join(cluster, 'PG_VERSION'), join(cluster, 'aside'));
      process.kill(Number.parseInt(readFileSync(join(cluster, 'postmaster.pid'), 'utf8'), 10), 'SIGQUIT');
      try {
        await health().toBe(503);
        await expect(page.getByText('Skelp cannot reach its database').first()).toBeVisible();
        expect(await get('orders')).toMatchObject({ error: { code: 'databaseDown' } });
        await page.reload();
        await expect(page.getByText('Skelp cannot reach its database').first()).toBeVisible();
      } finally {
        renameSync(join(cluster, 'aside'), join(cluster, 'PG_VERSION'));
      }
      await finish();
      await page.reload();
    });

    if (queue === 'Redis')
      test('Redis is killed, returns, and is emptied under running and waiting jobs', async () => {
        const finish = await underWay();
        await stopRedis?.();
        await health().toBe(503);
        await expect(page.getByText('Skelp cannot reach its queue')).toBeVisible();
        const meanwhile = await launch('plans', { timeLimit: 1 });
        await startRedis();
        const redis = (...args: string[]) =>
          execFileSync('redis-cli', ['-p', redisPort, ...args], { encoding: 'utf8' });
        await expect.poll(() => redis('keys', '*')).toContain('bull:plans:run-');
        redis('flushall');
        await finish();
        await until(meanwhile).toMatchObject({ state: 'finished', ...WHOLE });
      });

    test('a solver that runs out of memory fails its own job and no other', async () => {
      const plan = await launch('plans', { timeLimit: 3 });
      const sets = Array.from({ length: 2_000_000 }, (_, at) => `set ${at},1,m${at}`).join('\n');
      const { id: upload } = await (
        await api.post('/api/v1/uploads', { data: Buffer.from(`Set,Cost,Members\n${sets}`) })
      ).json();
      const greedy = await launch('jobs', { solver: 'cover', upload });
      const next = await launch('jobs', { solver: 'lp', sample: 'transport' });
      await until(plan).toMatchObject({ state: 'finished', ...WHOLE });
      await until(greedy).toMatchObject({ state: 'failed', failure: { code: 'outOfMemory' } });
      await until(next).toMatchObject({ summary: { status: 'optimal' } });
      await page.goto(`${web.url}/system`);
      await expect(page.getByRole('table', { name: 'Failed jobs' }).getByRole('row')).toHaveText([
        /Why/,
        /The solver ran out of memory/,
      ]);
    });

    test('a second worker takes half of the material groups', async () => {
      const second = await startWorker(settings);
      try {
        await expect.poll(async () => (await (await api.get('/api/health')).json()).workers).toBe(2);
        const plan = await launch('plans', { timeLimit: 3600 });
        await until(plan).toMatchObject({ state: 'running', ...WHOLE });
        expect(await sql(`SELECT state::text FROM "Job" WHERE kind = 'plan-part'`)).toEqual([
          { state: 'running' },
          { state: 'running' },
        ]);
        expect((await get('plans?state=running')).total).toBe(1);
        await api.post(`/api/v1/${plan}/stop`);
        await until(plan).toMatchObject({
          state: 'finished',
          ...WHOLE,
          baseline: { reduced: false },
          result: { groups: [{}, {}] },
        });
      } finally {
        await second.stop();
      }
    });

    test('an import and an approval that are killed half-way have not happened, and can be done again', async () => {
      await worker?.stop();
      const [{ id }] = (await get('plans')).items;
      const csv = [
        'Order,Grade,Thickness,Strip width,Quantity (t)',
        ...Array.from({ length: 5000 }, (_, at) => `N${at},S235,2,100,1`),
      ].join('\n');
      const state = () =>
        sql(
          `SELECT (SELECT count(*) FROM "Order")::int AS orders, (SELECT count(*) FROM "PlanCoil")::int AS reserved, (SELECT count(*) FROM "Order" WHERE status = 'planned')::int AS planned`,
        );
      for (const [path, data, after] of [
        [`plans/${id}/approve`, {}, { planned: 14 }],
        ['import/orders', Buffer.from(csv), { orders: 5014 }],
      ] as const) {
        const before = await state();
        await withClient((await runningPostgres(folder)) ?? '', async (client) => {
          // Both write their rows first and the audit log after, so this holds them in the middle.
          await client.query('BEGIN; LOCK "AuditEntry" IN SHARE MODE');
          const cutOff = api.post(`/api/v1/${path}`, { data }).catch(() => 'cut off');
          await expect
            .poll(() => sql(`SELECT FROM pg_stat_activity WHERE wait_event = 'relation' AND backend_xid IS NOT NULL`))
            .toHaveLength(1);
          await web.stop('SIGKILL');
          expect(await cutOff).toBe('cut off');
        });
        web = await startSkelp(settings, ['--no-worker']);
        expect(await state()).toEqual(before);
        await expect(await api.post(`/api/v1/${path}`, { data })).toBeOK();
        expect(await state()).toMatchObject([after]);
      }
    });
  });
}
