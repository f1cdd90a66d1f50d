import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { expectAccessible, oneMill } from './support/mill';
import { pdfText } from './support/pdf';
import { createAdmin } from './support/people';
import { coil, order } from './support/records';

const messages = (locale: string, file: string) => JSON.parse(readFileSync(`messages/${locale}/${file}.json`, 'utf8'));
const SUBJECTS = ['app', 'mill', 'plans', 'report', 'research', 'faults'].flatMap((file) =>
  Object.keys(messages('en', file)),
);

const mill = oneMill();
const { get, post } = mill;
let page: Page;
let pages: string[];
let plan: string;

test.beforeAll(async () => {
  ({ page } = mill);
  await createAdmin(page, mill.skelp.setupLink);
  await post('products', { shape: 'round', size: '48.3', grade: 'S235', thickness: 2 });
  await post('coils', coil('K1'));
  await post('orders', order('A', 147.5, 5900, { dueDate: '2027-04-03' }));
  const ended = async (list: string, request: object) => {
    const path = `${list}/${(await post(list, { timeLimit: 1, ...request })).id}`;
    await expect.poll(async () => (await get(path)).state).toBe('finished');
    return path;
  };
  const [widths, run] = await Promise.all([
    ended('widths', { offers: [{ width: 1250, weightKg: 15_000, pricePerTonne: 700 }] }),
    ended('jobs', { solver: 'cover', sample: 'depots' }),
  ]);
  plan = await ended('plans', {});
  await post(`${plan}/approve`);
  await post(`${plan}/slit`, { coils: [{ sequence: 1 }] });
  const plain =
    'orders?status= coils?status= strips products plans trace?q=A report report/coils widths audit research rules users system account no-access nowhere';
  pages = [...plain.split(' '), plan, widths, run.replace('jobs', 'research')];
});

test('every page passes axe and fits a tablet, in the dark and in Russian', async () => {
  test.slow();
  await page.getByLabel('Language').selectOption('ru');
  await expect(page.locator('html')).toHaveAttribute('lang', 'ru');
  await page.setViewportSize({ width: 820, height: 1180 });
  await page.emulateMedia({ colorScheme: 'dark' });
  for (const path of pages) {
    await page.goto(`${mill.skelp.url}/${path}`);
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    await test.step(path, () => expectAccessible(page));
    expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth), path).toBe(0);
    // next-intl shows a message that it lacks as its key.
    expect(await page.locator('main').innerText(), path).not.toMatch(
      new RegExp(`\\b(${SUBJECTS.join('|')})\\.[a-z]\\w{3}`),
    );
  }
});

test('numbers, dates and PDFs follow the language', async () => {
  await page.goto(`${mill.skelp.url}/orders?status=done`);
  await expect(page.getByRole('row').last()).toContainText(/147,5\sмм.*3 апр\. 2027/);
  await page.getByLabel(messages('ru', 'app').shell.language).selectOption('vi');
  await expect(page.getByRole('row').last()).toContainText(/5\.900\sm.*3 thg 4, 2027/);
  const sheets = await pdfText(
    await (await page.request.get(`${mill.skelp.url}/api/v1/${plan}/files/slitter.pdf`)).body(),
  );
  expect(sheets).toContain(messages('vi', 'plans').papers.referenceEdge);
  expect(sheets).toContain('152,50');
});

test('the keyboard alone reaches a list, and opens and leaves a record', async () => {
  await page.goto(`${mill.skelp.url}/products`);
  await expect(page.getByRole('cell', { name: 'S235', exact: true })).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  for (let presses = 0; presses < 30 && (await page.locator('td:focus').count()) === 0; presses++)
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.locator('td:focus')).toHaveCount(1);
});
