import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { type APIRequestContext, expect, type Page, test } from '@playwright/test';
import { addUser, apiAs, createAdmin, emailOf, signIn } from './support/people';
import { PASSWORD, scratchFolder, startSkelp } from './support/skelp';

const EVERYONE = ['planner', 'manager', 'admin'];
const PLANNERS = ['planner', 'admin'];
const ADMINS = ['admin'];

const register = (name: string) => ({
  [`GET ${name}`]: EVERYONE,
  [`POST ${name}`]: PLANNERS,
  [`PUT ${name}`]: PLANNERS,
  [`PATCH ${name}`]: PLANNERS,
  [`DELETE ${name}`]: PLANNERS,
  [`POST import/${name}`]: PLANNERS,
  [`GET ${name}/[id]`]: EVERYONE,
  [`PUT ${name}/[id]`]: PLANNERS,
  [`PATCH ${name}/[id]`]: PLANNERS,
  [`DELETE ${name}/[id]`]: PLANNERS,
});

const ROUTES: Record<string, string[]> = {
  ...register('orders'),
  ...register('coils'),
  ...register('products'),
  ...register('strips'),
  'GET export/[name]': EVERYONE,
  'POST export/[name]': EVERYONE,
  'GET templates/[name]': EVERYONE,
  'GET plans': EVERYONE,
  'POST plans': PLANNERS,
  'GET plans/[id]': EVERYONE,
  'PATCH plans/[id]': PLANNERS,
  'DELETE plans/[id]': PLANNERS,
  'GET plans/[id]/input': EVERYONE,
  'GET plans/[id]/files/[name]': EVERYONE,
  'POST plans/[id]/stop': PLANNERS,
  'POST plans/[id]/approve': PLANNERS,
  'POST plans/[id]/slit': PLANNERS,
  'POST plans/[id]/reverse': PLANNERS,
  'POST plans/[id]/cancel': PLANNERS,
  'GET reports': EVERYONE,
  'GET reports/plans': EVERYONE,
  'GET reports/coils': EVERYONE,
  'GET reports/products': EVERYONE,
  'GET reports/files/[name]': EVERYONE,
  'GET widths': EVERYONE,
  'POST widths': EVERYONE,
  'GET widths/[id]': EVERYONE,
  'POST widths/[id]/stop': EVERYONE,
  'GET trace': EVERYONE,
  'GET audit': EVERYONE,
  'GET demo': EVERYONE,
  'GET users': ADMINS,
  'GET system': ADMINS,
  'GET tokens': ADMINS,
  'POST tokens': ADMINS,
  'DELETE tokens/[id]': ADMINS,
  'POST uploads': ADMINS,
  'GET jobs': ADMINS,
  'POST jobs': ADMINS,
  'GET jobs/[id]': ADMINS,
  'DELETE jobs/[id]': ADMINS,
  'POST jobs/[id]/stop': ADMINS,
  'GET jobs/[id]/files/[name]': ADMINS,
};

/** Routes that ask for no sign-in. */
const OPEN = ['auth/[...all]', 'health', 'openapi.json', 'v1/[...unknown]'];

const ACTIONS: Record<string, string[]> = {
  loadDemoMill: PLANNERS,
  removeDemoMill: PLANNERS,
  changeRules: ADMINS,
  saveUser: ADMINS,
  createAdmin: [],
};

const PAGES: Record<string, string[]> = {
  orders: EVERYONE,
  coils: EVERYONE,
  strips: EVERYONE,
  products: EVERYONE,
  plans: EVERYONE,
  trace: EVERYONE,
  report: EVERYONE,
  'report/[list]': EVERYONE,
  'plans/[id]': EVERYONE,
  'widths/[id]': EVERYONE,
  'no-access': EVERYONE,
  research: ADMINS,
  'research/[id]': ADMINS,
  'research/compare': ADMINS,
  system: ADMINS,
  widths: EVERYONE,
  audit: EVERYONE,
  rules: EVERYONE,
  account: EVERYONE,
  users: ADMINS,
};

const folder = scratchFolder();
let skelp: Awaited<ReturnType<typeof startSkelp>>;
let adminPage: Page;
const clients: Record<string, APIRequestContext> = {};

/** Every server action in the build, with a page that it can be called on. */
function builtActions() {
  const manifest = JSON.parse(readFileSync('.next/server/server-reference-manifest.json', 'utf8'));
  return Object.entries<{ exportedName: string; workers: object }>(manifest.node).map(
    ([id, { exportedName, workers }]) => {
      const pages = Object.keys(workers).map((page) => page.replace(/^app|\/\(\w+\)|\/page$/g, ''));
      return { id, name: exportedName, path: pages.find((page) => !page.includes('[')) ?? pages[0] };
    },
  );
}

test.beforeAll(async ({ browser }) => {
  skelp = await startSkelp({ SKELP_DATA_DIR: folder });
  adminPage = await browser.newPage();
  await createAdmin(adminPage, skelp.setupLink);
  for (const role of ['planner', 'manager']) await addUser(adminPage, role);
  for (const role of [...EVERYONE, 'stranger']) clients[role] = await apiAs(skelp.url, role);
});

test.afterAll(async () => {
  await skelp.stop();
  rmSync(folder, { recursive: true });
});

const foldersWith = (root: string, file: string) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(`/${file}`))
    .map((path) => path.replace(`/${file}`, ''));

test('the OpenAPI document has the same routes and roles', async () => {
  const { paths } = await (await clients.stranger.get('/api/openapi.json')).json();
  const described = Object.entries<Record<string, { 'x-roles': string[] }>>(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [
      `${method.toUpperCase()} ${path.replace('/api/v1/', '').replaceAll('{', '[').replaceAll('}', ']')}`,
      operation['x-roles'],
    ]),
  );
  expect(Object.fromEntries(described)).toEqual(ROUTES);
});

test('the tables above list every route, page and action', () => {
  const routes = foldersWith('app', 'route.ts')
    .filter((path) => !OPEN.includes(path.replace('api/', '')))
    .flatMap((path) =>
      [...readFileSync(`app/${path}/route.ts`, 'utf8').matchAll(/\b(GET|POST|PUT|PATCH|DELETE)\b/g)].map(
        ([, method]) => `${method} ${path.replace('api/v1/', '')}`,
      ),
    );
  expect(foldersWith('app/(mill)', 'page.tsx').sort()).toEqual(Object.keys(PAGES).sort());
  expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());
  expect(
    builtActions()
      .map(({ name }) => name)
      .sort(),
  ).toEqual(Object.keys(ACTIONS).sort());
});

for (const role of [...EVERYONE, 'stranger']) {
  test(`routes hold the ${role} to their limits`, async () => {
    for (const [route, allowed] of Object.entries(ROUTES)) {
      const [method, path] = route.split(' ');
      const response = await clients[role].fetch(`/api/v1/${path.replace(/\[\w+\]/g, 'none')}`, {
        method,
        data: method === 'GET' ? undefined : { nonsense: 1 },
      });
      const expected = allowed.includes(role) ? [200, 201, 400, 404] : [role === 'stranger' ? 401 : 403];
      expect(expected, route).toContain(response.status());
    }
  });

  test(`server actions hold the ${role} to their limits`, async () => {
    for (const { id, name, path } of builtActions()) {
      const response = await clients[role].post(path, {
        headers: { 'next-action': id, 'content-type': 'text/plain' },
        data: '["nonsense"]',
      });
      const [outcome] = /\{"ok":(true|false).*/.exec(await response.text()) ?? [];
      expect(outcome, name).toBeDefined();
      expect(/signedOut|forbidden|setupLinkUsed/.test(outcome ?? ''), `${name} is refused`).toBe(
        !ACTIONS[name].includes(role),
      );
    }
  });

  test(`pages hold the ${role} to their limits`, async () => {
    for (const [path, allowed] of Object.entries(PAGES)) {
      const name = path.replace('[id]', 'none').replace('[list]', 'plans');
      const landed = allowed.includes(role) ? name : role === 'stranger' ? 'sign-in' : 'no-access';
      expect((await clients[role].get(`/${name}`)).url()).toBe(`${skelp.url}/${landed}`);
    }
  });
}

test('a manager is offered nothing that they may not do', async ({ page }) => {
  await clients.planner.post('/api/v1/orders', {
    data: { id: 'SO-1', grade: 'S235', thickness: 2, stripWidth: 100, quantity: 5, unit: 't' },
  });
  await signIn(page, skelp.url, 'manager');
  await page.waitForURL('**/report');
  await expect(page.getByRole('link', { name: 'Users' })).toHaveCount(0);
  await page.getByRole('link', { name: 'Orders' }).click();
  await expect(page.getByRole('cell', { name: 'SO-1' })).toBeVisible();
  await expect(page.getByRole('button', { name: /Plan|Add|Import|SO-1/ })).toHaveCount(0);
  await page.getByRole('link', { name: 'Settings' }).click();
  await expect(page.getByLabel('End crop')).toBeDisabled();
});

test('nobody can sign up, promote themselves, or act from another site', async () => {
  const headers = { origin: skelp.url };
  expect(
    (
      await clients.stranger.post('/api/auth/sign-up/email', {
        headers,
        data: { name: 'x', email: emailOf('x'), password: PASSWORD },
      })
    ).status(),
  ).toBe(404);
  expect((await clients.planner.post('/api/auth/update-user', { headers, data: { role: 'admin' } })).status()).toBe(
    404,
  );
  expect((await clients.planner.post('/api/v1/plans', { data: { method: 'thesis' } })).status()).toBe(403);
  expect(
    (await clients.planner.delete('/api/v1/orders/SO-1', { headers: { origin: 'http://elsewhere.example' } })).status(),
  ).toBe(403);
});

test('guessing a password and launching jobs are rate-limited, and every body has a limit', async () => {
  const statusesOf = async (count: number, send: (at: number) => Promise<{ status(): number }>) => {
    const statuses = [];
    for (let at = 0; at < count; at++) statuses.push((await send(at)).status());
    return statuses;
  };
  const guess = (at: number) =>
    clients.stranger.post('/api/auth/sign-in/email', {
      headers: { 'x-forwarded-for': `192.0.2.${at}` },
      data: { email: emailOf('guessed'), password: `guess number ${at}` },
    });
  expect(await statusesOf(11, guess)).toEqual([...Array(10).fill(401), 429]);
  const launch = () => clients.planner.post('/api/v1/plans', { data: { orders: ['none'] } });
  expect((await statusesOf(31, launch)).slice(-1)).toEqual([429]);

  const large = Buffer.alloc(9 * 2 ** 20, ' ');
  const paths = ['/api/v1/orders', '/api/auth/sign-in/email', '/orders'];
  expect(await statusesOf(3, (at) => clients.admin.post(paths[at], { data: large }))).toEqual([413, 413, 413]);
});

test('a page runs only the scripts that Skelp sent', async () => {
  await adminPage.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<img src="/none" onerror="document.title = `ran`">');
    return new Promise((resolve) => document.addEventListener('securitypolicyviolation', () => resolve(true)));
  });
  await expect(adminPage).not.toHaveTitle('ran');
});

test('users change their own password, and a disabled user is out at once', async ({ page }) => {
  await addUser(adminPage, 'planner', emailOf('leaver'));
  await signIn(page, skelp.url, 'leaver');
  await page.getByRole('link', { name: 'Mill leaver' }).click();
  await page.getByLabel('Current password').fill(PASSWORD);
  await page.getByLabel('New password').fill('a different secret');
  await page.getByRole('button', { name: 'Change password' }).click();
  await expect(page.getByText('Your password is changed')).toBeVisible();

  await adminPage.getByRole('button', { name: 'Mill leaver' }).click();
  await adminPage.getByLabel('Disabled').check();
  await adminPage.getByRole('button', { name: 'Save' }).click();
  await expect(adminPage.getByRole('row', { name: /leaver/ })).toContainText('Disabled');
  expect((await page.request.get(`${skelp.url}/api/v1/orders`)).status()).toBe(401);
  await signIn(page, skelp.url, 'leaver', 'a different secret');
  await expect(page.getByText('This account is disabled')).toBeVisible();
});
