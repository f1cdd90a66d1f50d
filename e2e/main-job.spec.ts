import { expect, type Page, test } from '@playwright/test';
import { numberIn, oneMill } from './support/mill';
import { addUser, createAdmin, signIn } from './support/people';

const ORDERS = `Order,Customer,Shape,Size,Thickness (mm),Grade,Strip width (mm),Quantity,Unit,Piece length (m)
SO-1,<img src=x onerror=alert(1)>,round,48.3,2,S235,148.2,30,t,
SO-2,,square,40x40,2,S235,150.45,2000,pcs,6
SO-3,,round,26.9,2,S235,81.3,14000,m,
SO-4,,rectangular,60x30,2,S235,170,18000,kg,
SO-5,,round,33.7,2,S235,102.65,9000,m,
SO-6,,,,3,S355,200,500,m,
`;
const COILS = [
  'Coil ID,Heat number,Grade,Thickness (mm),Width (mm),Weight (kg)',
  ...Array.from(
    { length: 18 },
    (_, at) => `K-${at + 1},H${700 + at},S235,2,${[1000, 1250, 1500][at % 3]},${9000 + 613 * at}`,
  ),
].join('\n');

const mill = oneMill();
const { button, goTo, upload, confirm, figure } = mill;
let page: Page;
test.beforeAll(() => {
  ({ page } = mill);
});

test('the printed link creates the admin, who adds a planner and sets the rules', async () => {
  await createAdmin(page, mill.skelp.setupLink);
  await addUser(page, 'planner');
  await goTo('Settings');
  await page.getByLabel('Edge trim per side (mm), row 1').fill('-8');
  await button('Save settings').click();
  await expect(page.getByText('must be at least 0, not -8.')).toBeVisible();
  await page.getByLabel('Edge trim per side (mm), row 1').fill('8');
  await page.getByLabel('Most strips per coil, row 1').fill('10');
  await button('Save settings').click();
  await expect(page.getByText('Saved.')).toBeVisible();
});

test('the link works only once, and the planner signs in', async () => {
  await button('Sign out').click();
  await page.waitForURL('**/sign-in');
  await page.goto(mill.skelp.setupLink ?? '');
  await expect(page.getByText('This link has been used already')).toBeVisible();
  await signIn(page, mill.skelp.url, 'planner', 'not the password');
  await expect(page.getByText('The email or the password is wrong.')).toBeVisible();
  await signIn(page, mill.skelp.url, 'planner');
  await expect(page.getByText('No orders yet')).toBeVisible();
});

test('the demo mill loads, and can be removed', async () => {
  await button('Load a demo mill').click();
  await expect(button('DEMO-101')).toBeVisible();
  await expect(page.getByText(/history is being planned and slit: week [1-9]/)).toBeVisible({ timeout: 90_000 });
  await confirm('Remove the demo');
  await expect(page.getByText('No orders yet')).toBeVisible();
  expect(await mill.get('plans')).toMatchObject({ total: 0 });
});

test('a bad file is refused by row and cause, and the corrected one goes in', async () => {
  await button('Import').click();
  await upload(ORDERS.replace('14000', '-14000'));
  await expect(page.getByText('Row 4, Quantity: must be more than 0, not -14000.')).toBeVisible();
  await upload(ORDERS);
  await button('Import 6 rows').click();
  await expect(page.getByText('Imported: 6 added, 0 updated, 0 unchanged.')).toBeVisible();
  await button('Done').click();
  await expect(page.getByRole('row', { name: /SO-1/ })).toContainText('<img src=x onerror=alert(1)>');
  await expect(page.getByRole('row', { name: /SO-2/ })).toContainText('12,000 m');

  await page.getByRole('link', { name: 'add the coils' }).click();
  await expect(page.getByText('No coils yet')).toBeVisible();
  await page.evaluate(
    (cells) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', cells);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    COILS.replaceAll(',', '\t'),
  );
  await button('Import 18 rows').click();
  await button('Done').click();
  await expect(page.getByText('18 free coils')).toBeVisible();
});

test('coils and orders are entered, edited and deleted', async () => {
  await button('K-1').click();
  await page.getByLabel('Weight (kg)').fill('9100');
  await button('Save').click();
  await expect(page.getByRole('row', { name: /K-1 / })).toContainText('9,100 kg');
  await page.getByLabel('Search').fill('H717');
  await expect(page.getByText('1 free coil')).toBeVisible();
  await page.getByLabel('Select K-18').check();
  await button('Delete 1').click();
  await expect(page.getByRole('dialog')).toContainText('K-18');
  await button('Delete').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.getByLabel('Search').fill('');
  await expect(page.getByText('17 free coils')).toBeVisible();

  await goTo('Orders');
  await button('Add order').click();
  for (const [label, value] of Object.entries({
    Order: 'SO-7',
    'Size (mm)': '508',
    'Thickness (mm)': '2',
    Grade: 's235',
    Quantity: 'five',
  })) {
    await page.getByLabel(label, { exact: true }).fill(value);
  }
  await button('Save').click();
  const quantity = page.getByRole('textbox', { name: 'Quantity' });
  await expect(quantity).toHaveAccessibleDescription('“five” is not a number.');
  await quantity.fill('1,250');
  await button('Save').click();
  await expect(quantity).toHaveAccessibleDescription(/could be 1.25 or 1250/);
  await quantity.fill('5');
  await button('Save').click();
  await expect(page.getByRole('row', { name: /SO-7/ })).toContainText('1593.2 mm');
});

test('a plan shows its best so far, survives a reload, and is kept on stop', async () => {
  for (const id of ['SO-1', 'SO-2', 'SO-3', 'SO-4', 'SO-5']) await page.getByLabel(`Select ${id}`).check();
  await page.getByLabel('Time limit').selectOption('300');
  await button('Plan 5 orders').click();
  await expect(page.getByText('Below is the best so far')).toBeVisible();
  await expect.poll(async () => numberIn(await figure('Gap to the bound').textContent()) || 100).toBeLessThan(2);
  const gap = numberIn(await figure('Gap to the bound').textContent());
  await page.reload();
  await button('Stop and keep the best').click();
  await expect(page.getByText('Draft', { exact: true })).toBeVisible();
  expect(numberIn(await figure('Gap to the bound').textContent())).toBeLessThanOrEqual(gap);
});

test('the chart is to scale, the rules are kept, and the steel balances', async () => {
  const { result } = await (await page.request.get(page.url().replace('/plans/', '/api/v1/plans/'))).json();
  const coils: { width: number; strips: number[] }[] = result.groups[0].coils;
  for (const { width, strips } of coils) {
    expect(strips.length).toBeLessThanOrEqual(10);
    expect(strips.reduce((a, b) => a + b)).toBeLessThanOrEqual(width - 16 + 1e-9);
  }
  const bar = page.getByRole('img', { name: /^A coil/ }).first();
  const pixels = await bar.evaluate((element) =>
    [element, ...element.querySelectorAll('[style*=background]')].map((part) => part.getBoundingClientRect().width),
  );
  expect(pixels.slice(1).map((width) => (width * coils[0].width) / pixels[0])).toEqual(
    coils[0].strips.map((strip) => expect.closeTo(strip, 0)),
  );

  await expect(page.getByRole('table', { name: /What each order gets/ }).getByRole('row')).toHaveCount(6);
  const steel = page.getByRole('table', { name: 'Where the steel goes' });
  const kg = async (name: string) =>
    numberIn(
      await steel
        .getByRole('row', { name: new RegExp(`^${name}`) })
        .getByRole('cell')
        .nth(1)
        .textContent(),
    );
  expect((await kg('Ordered')) + (await kg('Surplus')) + (await kg('Remnants')) + (await kg('Scrap'))).toBe(
    await kg('Consumed'),
  );
  await expect(page.locator('.recharts-bar-rectangle')).toHaveCount(6);
  await expect(page.getByText('8 mm trim a side, 10 strips at most')).toBeVisible();
});

test('a plan that leaves orders out says so, and why', async () => {
  await goTo('Orders');
  await page.getByLabel('Time limit').selectOption('10');
  await button('Plan all 7 orders').click();
  await expect(page.getByText('Incomplete: 2 orders short')).toBeVisible();
  const missing = page.getByRole('table', { name: 'Not planned' });
  await expect(missing.getByRole('row', { name: /SO-6/ })).toContainText('There are no coils of grade S355.');
  await expect(missing.getByRole('row', { name: /SO-7/ })).toContainText(
    'the widest is 1500 mm, less 8 mm of edge trim a side',
  );
});

test('plans are listed, and can be deleted', async () => {
  await confirm('Delete');
  await page.waitForURL('**/plans');
  await expect(page.getByRole('row', { name: /Plan \d/ })).toHaveText([/Plan \d+.*Draft.*Mill planner/]);
});
