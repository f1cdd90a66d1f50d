import { read, utils } from '@e965/xlsx';
import { expect, type Page, test } from '@playwright/test';
import { expectAccessible, numberIn, oneMill } from './support/mill';
import { pdfText } from './support/pdf';
import { addUser, createAdmin, signIn } from './support/people';
import { coil, order } from './support/records';

const MESSY = [
  'Заказы на неделю;;;;;',
  '',
  'МАРКА СТАЛИ;Заказ;Размер;Кол-во, т;Срок;Для кого',
  'Ст3сп;З-1;40х20х2;7,250;03/04/2027;=Двор',
  'Ст3сп;З-2;"108x2";много;05/04/2027;Стройка',
  'Итого;;;12;;',
].join('\r\n');
const inWindows1251 = (text: string) =>
  Uint8Array.from(text, (letter) => letter.charCodeAt(0) - (letter >= 'А' ? 0x350 : 0));

const mill = oneMill();
const { button, goTo, upload, confirm, figure, get, post, download } = mill;
let page: Page;
test.beforeAll(async () => {
  ({ page } = mill);
  await createAdmin(page, mill.skelp.setupLink);
  await addUser(page, 'manager');
});

const shownPlan = () => get(new URL(page.url()).pathname.slice(1));
const cutsShown = async (): Promise<Record<string, number[]>> =>
  Object.fromEntries(
    (await shownPlan()).result.groups[0].coils.map(({ id, strips }: { id: string; strips: number[] }) => [id, strips]),
  );
async function plan(...orders: string[]) {
  const { id } = await post('plans', { orders, timeLimit: 600 });
  await page.goto(`${mill.skelp.url}/plans/${id}`);
}
/** Waits for the search rather than for the clock, so that a busy machine gives the same plan. */
async function settleOn(cuts: Record<string, number[]>[]) {
  await expect(async () => expect(cuts).toContainEqual(await cutsShown())).toPass({ timeout: 90_000 });
  await page.request.post(`${page.url().replace('/plans/', '/api/v1/plans/')}/stop`);
  await expect(button('Approve')).toBeVisible();
}

test('a messy file is asked about, corrected and imported', async () => {
  await goTo('Orders');
  await button('Import').click();
  await upload(inWindows1251(MESSY));
  await expect(page.getByText('Row 5, Quantity: “много” is not a number.')).toBeVisible();
  await upload(inWindows1251(MESSY.replace('много', '5')));
  await expect(page.getByText('“много”')).toHaveCount(0);
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await expectAccessible(page);
  await page.getByRole('radio', { name: '7.25', exact: true }).check();
  await page.getByRole('radio', { name: 'Apr 3, 2027' }).check();
  await page.getByLabel('Read “Для кого” as').selectOption('Customer');
  expect((await get('orders')).total).toBe(0);
  await button('Import 2 rows').click();
  await button('Done').click();
  expect((await get('orders?sort=id')).items).toMatchObject([
    { id: 'З-1', customer: '=Двор', shape: 'rectangular', thickness: 2, quantity: 7.25, dueDate: '2027-04-03' },
    { id: 'З-2', grade: 'Ст3сп', shape: 'round', quantity: 5, unit: 't', dueDate: '2027-04-05' },
  ]);
});

test('the mapping is remembered, and an export imports again unchanged', async () => {
  const exported = await download('Export', 'Excel workbook');
  await button('Import').click();
  await upload(inWindows1251(MESSY.replace('много', '5,5')));
  await expect(page.getByLabel('Read “Для кого” as')).toHaveValue('customer');
  await upload(exported, 'orders.xlsx');
  await expect(page.getByText('0 new, 0 to update, 2 unchanged')).toBeVisible();
  await button('Cancel').click();
});

test('a cell is edited in place, and a stale edit is refused', async () => {
  const row = page.getByRole('row', { name: /З-2/ });
  await row.getByRole('cell', { name: 'Стройка' }).dblclick();
  await page.keyboard.type('Мост');
  await page.keyboard.press('Enter');
  await expect(row.getByRole('cell', { name: 'Мост' })).toBeVisible();
  await expect.poll(() => get('orders/З-2')).toMatchObject({ customer: 'Мост' });

  await row.getByRole('cell', { name: 'Мост' }).dblclick();
  await page.request.patch(`${mill.skelp.url}/api/v1/orders/З-2`, { data: { customer: 'Newer' } });
  await page.keyboard.type('Older');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('changed');
  await page.keyboard.press('Escape');
  expect(await get('orders/З-2')).toMatchObject({ customer: 'Newer' });
});

test('a pattern is edited by keyboard and mouse, checked live, undone, left, taken up again and saved', async () => {
  await post('coils', coil('K1', { receivedOn: '2026-01-01' }));
  await post('coils', coil('K2', { receivedOn: '2026-02-01' }));
  await post('coils', coil('K3', { receivedOn: '2026-03-01' }));
  await post('orders', order('A', 330, 2991, { customer: 'Thép Đà Nẵng' }));
  await post('orders', order('B', 245, 3988, { customer: 'Трубный двор' }));
  await plan('A', 'B');
  const [three, four] = [
    [330, 330, 330],
    [245, 245, 245, 245],
  ];
  await settleOn([
    { K1: three, K2: four },
    { K1: four, K2: three },
  ]);
  const before = await cutsShown();
  const wide = before.K1.includes(330) ? 'K1' : 'K2';
  const narrow = wide === 'K1' ? 'K2' : 'K1';

  await button('Edit').click();
  const strips = (id: string) => page.getByRole('toolbar', { name: `Strips of ${id}` });
  const first = (id: string) =>
    strips(id)
      .getByRole('button', { name: /^Strip/ })
      .first();
  await first(wide).dragTo(strips(narrow));
  await expect(page.getByText(`320 mm too wide for coil ${narrow}`)).toBeVisible();
  await expect(button('Save plan')).toBeDisabled();
  await expectAccessible(page);
  await button('Undo').click();
  await expect(page.getByText('All rules are kept')).toBeVisible();

  await first(wide).click();
  await page.keyboard.press('Delete');
  await expect(page.getByText('Incomplete: 1 order short')).toBeVisible();
  await goTo('Coils');
  await page.waitForURL('**/coils');
  await page.goBack();
  await expect(page.getByRole('row', { name: /^Remnants/ })).toContainText('5,165 kg');
  await button('Save plan').click();
  await expect(button('Edit')).toBeVisible();
  expect((await cutsShown())[wide]).toEqual([330, 330]);
});

test('a pinned coil stays and an excluded one goes when the rest is planned again', async () => {
  const before = await cutsShown();
  const [pinned, excluded] = before.K1.includes(330) ? ['K1', 'K2'] : ['K2', 'K1'];
  await post('coils', coil('K4', { receivedOn: '2026-04-01', width: 1330, weightKg: 20_881 }));
  await button('Edit').click();
  await button(`Pin ${pinned}`).click();
  await button(`Exclude ${excluded} from planning`).click();
  await button('Keep 1 pinned, plan the rest').click();
  await expect(page.getByText('Planned again from')).toBeVisible();
  await settleOn([{ [pinned]: [330, 330], K4: [330, 245, 245, 245, 245] }]);
});

test('the plan is approved, printed and slit, and a mistake is reversed', async () => {
  await confirm('Approve');
  const sheets = await pdfText(await download('Download', 'Slitter sheets (PDF)'));
  expect(sheets).toMatch(/Knife positions.*335\.00.*665\.00/s);
  const labels = await pdfText(await download('Download', 'Strip labels (PDF)'));
  for (const text of ['Thép Đà Nẵng', 'Трубный двор', 'H-K4']) expect(labels).toContain(text);

  await button('Record K4 as slit').click();
  await page.getByLabel('Weighed scrap').fill('420');
  await page.getByRole('dialog').getByRole('button', { name: 'Record as slit' }).click();
  await expect(page.getByText('1 of 2 coils slit')).toBeVisible();
  expect(await get('orders/B')).toMatchObject({ status: 'done' });
  await confirm('Reverse the slitting of K4', 'Reverse');
  expect(await get('orders/B')).toMatchObject({ status: 'planned' });
  await confirm('Record all 2 as slit', 'Record as slit');
  await expect(page.getByText('2 of 2 coils slit')).toBeVisible();
});

test('an order that is lowered after slitting shows its excess', async () => {
  await page.request.patch(`${mill.skelp.url}/api/v1/orders/B`, { data: { quantity: 3000 } });
  await page.goto(`${mill.skelp.url}/orders?status=done`);
  await expect(page.getByRole('row', { name: /Трубный двор/ })).toContainText('+988');
});

test('the next plan uses the remnant, and the trace leads back to its heat', async () => {
  await post('orders', order('C', 160, 1900));
  await plan('C');
  await settleOn([{ 'P2-1-R': [160, 160] }]);
  await confirm('Approve');
  await goTo('Trace');
  await page.getByLabel('Heat number, coil, order or strip').fill('C');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: /^Coil K[12]/ })).toBeVisible();
  await expect(page.getByRole('link', { name: /^H-K[12]$/ }).first()).toBeVisible();
  await expectAccessible(page);
  await goTo('Audit log');
  await expect(page.getByRole('row', { name: /Mill admin reversed the slitting of coil K4/ })).toBeVisible();
});

test('a manager drills from the report down to its plans and coils', async () => {
  await button('Sign out').click();
  await page.waitForURL('**/sign-in');
  await signIn(page, mill.skelp.url, 'manager');
  // 15,700 + 20,881 + the remnant's 5,165 kg
  await expect(figure('Tonnes slit')).toHaveText(/41\.75\st/);
  await expectAccessible(page);
  await page.getByRole('combobox', { name: 'Grade' }).selectOption('S235');
  await page.waitForURL(/grade=S235/);
  await figure('Tonnes slit').getByRole('link').click();
  await expect(page.getByRole('row', { name: /^Plan \d/ })).toHaveText([/Plan 2.*36,581/, /Plan 3.*5,165/]);
  expect(numberIn(await figure('Consumed').textContent())).toBe(41.75);
  await page
    .getByRole('row', { name: /^Plan 2/ })
    .getByRole('link', { name: 'Coils' })
    .click();
  await expect(page.getByRole('heading', { name: 'Coils behind the report' })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Plan \d/ })).toHaveCount(2);
  await page.getByRole('link', { name: 'Plan 2' }).first().click();
  await expect(page.getByText('Against planning by hand')).toBeVisible();
  await expect(page.getByRole('button', { name: /Reverse|Cancel|Edit/ })).toHaveCount(0);
});

test('the report exports to a workbook and a PDF', async () => {
  await goTo('Report', 'Waste and savings');
  expect(await pdfText(await download('Export', 'Board report (PDF)'))).toMatch(/Tonnes slit\s*41\.75/);
  const [sheet] = Object.values(read(await download('Export', 'Excel workbook')).Sheets);
  const rows = utils.sheet_to_json<unknown[]>(sheet, { header: 1 });
  expect(rows.find(([name]) => String(name).startsWith('Tonnes slit'))).toContain(41.746);
});

test('a manager asks which widths to buy', async () => {
  await goTo('Widths to buy', 'Which widths to buy');
  await page.getByLabel('Which orders').selectOption('open');
  await expectAccessible(page);
  await button('Find the best widths').click();
  await expect(page.getByRole('radio', { name: '1 width' })).toBeVisible({ timeout: 70_000 });
  await expect(page.getByRole('row', { name: /Ст3сп/ })).toBeVisible();
});
