import { expect, test } from '@playwright/test';
import * as z from 'zod';
import { oneMill } from './support/mill';
import { createAdmin } from './support/people';
import { coil, order } from './support/records';

const mill = oneMill();
let token = '';
let paths: Record<
  string,
  Record<string, { responses: Record<string, { content?: Record<string, { schema: object }> }> }>
>;

/** With the token alone. Every answer is held to what the OpenAPI document says of it. */
async function call(route: string, body?: object, headers: Record<string, string> = {}) {
  const [method, path] = route.split(' ');
  const response = await fetch(`${mill.skelp.url}/api/v1/${path}`, {
    method,
    headers: { authorization: `Bearer ${token}`, ...headers },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (response.ok) {
    const template = path.split('?')[0].replace(/^(plans|orders|coils)\/[^/]+/, '$1/{id}');
    const described = paths[`/api/v1/${template}`][method.toLowerCase()].responses[response.status];
    z.fromJSONSchema(described.content?.['application/json'].schema as never).parse(answer);
  } else
    expect(answer).toMatchObject({
      error: { code: expect.any(String), message: expect.any(String), faults: expect.any(Array) },
    });
  return { ...answer, http: response.status };
}

test('an admin makes a token', async () => {
  const { page, button } = mill;
  await createAdmin(page, mill.skelp.setupLink);
  await mill.goTo('System');
  await button('New token').click();
  await page.getByLabel('Name').fill('ERP');
  await button('Save').click();
  token = await page.getByLabel('Token', { exact: true }).inputValue();
  await button('Done').click();
  await expect(page.getByRole('row', { name: /ERP Planner/ })).toBeVisible();
  ({ paths } = await (await fetch(`${mill.skelp.url}/api/openapi.json`)).json());
});

test('the main job runs through the API alone', async () => {
  const product = { id: 'R48', shape: 'round', size: '48.3', grade: 'S235', thickness: 2, stripWidth: 165 };
  expect(await call('PUT products', { items: [product] })).toMatchObject({ added: 1 });
  expect(await call('PUT coils', { items: [coil('K1'), coil('K2')] })).toMatchObject({ added: 2 });
  const items = [{ id: 'A', product: 'R48', quantity: 3988, unit: 'm' }, order('B', 330, 900)];
  const refused = await call('PUT orders', { items: [...items, order('C', -1, 5), items[0]] });
  expect(refused.error.faults).toMatchObject([
    { row: 3, field: 'stripWidth' },
    { row: 4, code: 'repeatedId' },
  ]);
  expect(await call('PUT orders', { items })).toMatchObject({ added: 2, updated: 0 });
  expect(await call('PUT orders', { items: [items[0], order('B', 330, 997)] })).toMatchObject({
    added: 0,
    updated: 1,
    unchanged: 1,
  });
  expect(await call('GET orders?limit=1&offset=1')).toMatchObject({ total: 2, items: [{ id: 'B', quantity: 997 }] });

  const plan = `plans/${(await call('POST plans', { goal: 'steel', timeLimit: 4 })).id}`;
  await expect
    .poll(() => call(`GET ${plan}`))
    .toMatchObject({ state: 'finished', result: { coilCount: 1, shortfalls: [] } });
  expect(await call(`POST ${plan}/approve`)).toMatchObject({ status: 'approved' });
  expect(await call(`POST ${plan}/approve`)).toMatchObject({ http: 409 });
  expect(await call(`POST ${plan}/slit`, { coils: [{ sequence: 1, weighedScrapKg: 210 }] })).toMatchObject({
    status: 'slit',
  });
  expect(await call('GET orders/A')).toMatchObject({ status: 'done' });
  expect(await call('GET strips?limit=0')).toMatchObject({ total: 5 });
  expect((await call('GET reports')).now).toMatchObject({ plans: 1, consumedKg: 15_700, weighedScrapKg: 210 });
  expect((await call('GET audit?limit=1')).items).toMatchObject([{ userName: 'ERP (API)' }]);
});

test('a request with an Idempotency-Key is done once', async () => {
  const key = { 'idempotency-key': 'order 7' };
  expect(await call('POST orders', order('D', -1, 5), key)).toMatchObject({ http: 400 });
  const first = await call('POST orders', order('D', 100, 5), key);
  expect(await call('POST orders', order('D', 100, 5), key)).toEqual({ ...first, http: 201 });
  expect(await call('POST orders', order('E', 100, 5), key)).toMatchObject({ http: 422 });
  await Promise.all([1, 2, 3].map(() => call('POST plans', { timeLimit: 1 }, { 'idempotency-key': 'plan' })));
  expect(await call('GET plans')).toMatchObject({ total: 2 });
});

test('a token keeps to its role, and is refused once revoked', async () => {
  expect(await call('GET jobs')).toMatchObject({ http: 403 });
  expect(await call('GET no/such/route')).toMatchObject({ http: 404 });
  await mill.confirm('Revoke ERP', 'Revoke');
  expect(await call('GET orders')).toMatchObject({ http: 401 });
  token = (await mill.post('tokens', { name: 'Root', role: 'admin' })).secret;
  expect(await call('GET jobs')).toMatchObject({ http: 200 });
  expect(await call('POST tokens', { name: 'Child', role: 'admin' })).toMatchObject({ http: 403 });
});
