import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type APIRequestContext, expect, type Page, test } from '@playwright/test';
import { runningPostgres, startEmbeddedPostgres } from '../lib/server/runtime/embedded-postgres';
import { isListening } from '../lib/server/runtime/ports';
import { apiAs, createAdmin, signIn } from './support/people';
import { order } from './support/records';
import { scratchFolder, spawnSkelp, startSkelp } from './support/skelp';

let folder: string;
let cleanUps: (() => unknown)[];

test.beforeEach(() => {
  folder = scratchFolder();
  cleanUps = [() => rmSync(folder, { recursive: true })];
});

test.afterEach(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

async function start(settings: Record<string, string> = {}, flags: string[] = []) {
  // Inside a private folder, which as root the Postgres user cannot pass through.
  const skelp = await startSkelp({ SKELP_DATA_DIR: join(folder, 'mill data'), ...settings }, flags);
  cleanUps.push(skelp.stop);
  return skelp;
}

async function planDemo(page: Page, skelp: { url: string; setupLink?: string }, timeLimit: number) {
  await createAdmin(page, skelp.setupLink);
  await page.getByRole('button', { name: 'Load a demo mill' }).click();
  await expect(page.getByRole('button', { name: 'DEMO-101' })).toBeVisible();
  const api = await apiAs(skelp.url, 'admin');
  const response = await api.post('/api/v1/plans', { data: { timeLimit } });
  expect(response.status()).toBe(202);
  return { api, path: `/api/v1/plans/${(await response.json()).id}` };
}

const polled = (api: APIRequestContext, path: string) =>
  expect.poll(async () => (await api.get(path)).json(), { timeout: 60_000 });

test('Ctrl-C stops everything, and a restart takes up the data and the running plan', async ({ page }) => {
  const first = await start();
  const { api, path } = await planDemo(page, first, 3600);
  await polled(api, path).toMatchObject({ state: 'running', summary: { ordersShort: 0 } });
  const databasePort = Number(new URL((await runningPostgres(join(folder, 'mill data'))) ?? '').port);
  expect(await first.stop()).toBe(0);
  expect(await isListening(databasePort)).toBe(false);
  expect(await isListening(Number(new URL(first.url).port))).toBe(false);
  expect(first.output()).not.toMatch(/"level":[456]0/);

  const second = await start();
  expect(second.setupLink).toBeUndefined();
  // The session is still good too.
  await polled(api, second.url + path).toMatchObject({ state: 'running', summary: { ordersShort: 0 } });
  await api.post(`${second.url + path}/stop`);
  await polled(api, second.url + path).toMatchObject({ state: 'finished', summary: { ordersShort: 0 } });
});

test('a busy port or data folder is refused clearly, and a killed Skelp starts again', async ({ request }) => {
  const first = await start();
  await expect(start({ PORT: new URL(first.url).port })).rejects.toThrow(/Port \d+ is in use/);
  await expect(start()).rejects.toThrow(/Another Skelp \(process \d+\) is using/);
  await first.stop('SIGKILL');
  const second = await start();
  expect(second.setupLink).toContain(first.setupLink?.split('?')[1]);
  await expect(await request.get(`${second.url}/api/health`)).toBeOK();
});

test('skelp worker joins a running Skelp, and says so when there is none', async ({ request }) => {
  const settings = { SKELP_DATA_DIR: join(folder, 'mill data') };
  const alone = spawnSkelp(['worker'], settings);
  expect(await alone.exited).toBe(1);
  expect(alone.output()).toContain('No Skelp is running');

  const { url } = await start();
  const worker = spawnSkelp(['worker'], settings);
  cleanUps.push(worker.stop);
  await worker.printed('waiting for plans');
  await polled(request, `${url}/api/health`).toEqual({ ok: true, database: true, queue: true, workers: 2 });
  expect(await worker.stop()).toBe(0);
});

test('two web processes share an external Postgres, into which a backup of a running Skelp is restored', async ({
  page,
}) => {
  const first = await start();
  await createAdmin(page, first.setupLink);
  const api = await apiAs(first.url, 'admin');
  await expect(await api.post('/api/v1/orders', { data: order('kept', 100, 5) })).toBeOK();
  const run = async (settings: Record<string, string>, ...args: string[]) => {
    const command = spawnSkelp(args, { SKELP_DATA_DIR: join(folder, 'mill data'), ...settings });
    return { code: await command.exited, output: command.output() };
  };
  const file = join(folder, 'mill.backup.gz');
  expect(await run({}, 'backup', file)).toEqual({ code: 0, output: `${file}\n` });
  expect(await run({}, 'restore', file)).toMatchObject({ code: 1, output: expect.stringContaining('Another Skelp') });

  const postgres = await startEmbeddedPostgres(folder);
  cleanUps.push(postgres.stop);
  const external = { DATABASE_URL: postgres.url };
  expect(await run(external, 'restore', file)).toMatchObject({ code: 0 });
  expect(await run(external, 'reset-password', 'nobody@mill.example')).toMatchObject({
    code: 2,
    output: expect.stringContaining('admin@mill.example'),
  });
  const password = /is: (\S+)/.exec((await run(external, 'reset-password', 'Admin@mill.example')).output)?.[1];

  const [one, other] = await Promise.all([start(external), start(external, ['--no-worker'])]);
  expect((await api.get(`${one.url}/api/v1/orders`)).status()).toBe(401);
  await signIn(page, one.url, 'admin', password);
  await page.waitForURL('**/orders');
  await page.goto(`${other.url}/orders`);
  await expect(page.getByRole('button', { name: 'kept' })).toBeVisible();
  expect(readdirSync(join(folder, 'mill data', 'backups'))[0]).toContain('daily');
});
