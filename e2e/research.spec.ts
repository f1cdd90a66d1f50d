import { gzipSync } from 'node:zlib';
import { expect, type Page, test } from '@playwright/test';
import { LP_SAMPLES } from '../lib/files/mps/samples';
import { expectAccessible, oneMill } from './support/mill';
import { createAdmin } from './support/people';

const mill = oneMill();
const { button, goTo, upload, figure, get, post, download } = mill;
let page: Page;
test.beforeAll(async () => {
  ({ page } = mill);
  await createAdmin(page, mill.skelp.setupLink);
});

const field = (label: string) => page.getByRole('dialog').getByLabel(label, { exact: true });
async function open(solver: string, source: string, values: Record<string, string> = {}) {
  await goTo('Research');
  await button(solver).click();
  await field('Problem').selectOption(source);
  for (const [label, value] of Object.entries(values)) await field(label).fill(value);
}
const finished = (id: string) =>
  expect.poll(async () => (await get(`jobs/${id}`)).state, { timeout: 60_000 }).toBe('finished');

test('an LP that cannot fit is refused with the estimate, and a broken file with its line', async () => {
  await open('Linear program', 'generate', { Rows: '100000', Columns: '900000000', Density: '0.5' });
  await button('Launch').click();
  await expect(page.getByText(/This problem needs about [\d,.]+ GB/)).toBeVisible();
  await expectAccessible(page);
  await field('Problem').selectOption('upload');
  await upload(LP_SAMPLES.transport.replace('freight 6', 'freight six'), 'broken.mps');
  await button('Launch').click();
  await expect(page.getByText('Line 12: “six” is not a number.')).toBeVisible();
});

test('a corrected file is run again, solved and downloaded', async () => {
  await button('Run again').click();
  await upload(gzipSync(LP_SAMPLES['many-solutions']), 'many.mps.gz');
  await button('Launch').click();
  await expect(page.getByText('Optimal', { exact: true })).toBeVisible();
  await expect(figure('Objective')).toHaveText('8');
  await expect(page.locator('.recharts-line')).toHaveCount(3);
  const { result } = JSON.parse(String(await download('Download', 'result.json')));
  expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(8, 8), x: { length: 3 } });
});

test('a set cover is launched, watched, stopped and downloaded', async () => {
  // With equal costs the bound is weak, so the search does not end by itself.
  await open('Set cover', 'generate', { 'Highest cost': '1', 'Time limit (s)': '3600' });
  await button('Launch').click();
  await expect(figure('Cost')).toHaveText(/^\d+$/);
  await button('Stop and keep the best').click();
  await expect(page.getByText('This run was stopped')).toBeVisible();
  const cost = Number(await figure('Cost').textContent());
  await expect(page.getByRole('table', { name: 'Chosen sets' }).getByRole('row')).toHaveCount(1 + cost);
  expect(
    String(await download('Download', 'sets.csv'))
      .trim()
      .split('\n'),
  ).toHaveLength(1 + cost);
});

test('a cluster is found, turned and downloaded, and the next size grows from it', async () => {
  await open('Atomic cluster', 'generate', { Atoms: '13', 'Stop at this value': '-44.3268' });
  await button('Launch').click();
  await expect(page.getByText('Best found')).toBeVisible();
  await expect(figure('Gap to the published value')).toHaveText('Matched');
  const picture = page.getByLabel('13 atoms in three dimensions');
  await picture.focus();
  const before = await picture.screenshot();
  await picture.press('ArrowLeft');
  await expect.poll(async () => before.equals(await picture.screenshot())).toBe(false);
  const xyz = await download('Download', 'family.xyz');
  expect(String(xyz)).toMatch(/^13\n.*energy=-44\.326801/);

  await button('Run again').click();
  await field('Atoms').fill('14');
  await field('Stop at this value').fill('-47.845');
  await upload(xyz, 'thirteen.xyz');
  await button('Launch').click();
  await expect(page.getByText('grown from sizes 13')).toBeVisible();
});

test('a sweep comes back as one table, and runs are compared', async () => {
  await open('Linear program', 'sample', { 'Number of seeds': '2', 'Its values': 'newton highs' });
  await field('Setting to vary').selectOption('Method');
  await button('Launch').click();
  await expect(page.getByRole('table', { name: 'Sweep' }).getByRole('row')).toHaveText([
    /Method.*Seed/,
    /newton1Optimal/,
    /newton2Optimal/,
    /highs1Optimal/,
    /highs2Optimal/,
  ]);
  await expect(page.getByText('Finished', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await goTo('Research');
  for (const run of ['Run 4', 'Run 5']) await page.getByRole('row', { name: run }).getByRole('checkbox').check();
  await page.getByRole('link', { name: 'Compare 2' }).click();
  await expect(page.getByRole('table', { name: 'Runs' }).getByRole('row')).toHaveText([
    /Problem/,
    /-44\.3268/,
    /-47\.845/,
  ]);
});

test('islands run as jobs, round after round, and the best of all is the result', async () => {
  for (const problem of [
    { solver: 'cover', generate: { rows: 300, columns: 2000, density: 0.03, maxCost: 1 } },
    { solver: 'cluster', generate: { potential: 'morse', rho: 6, atoms: 20 } },
  ]) {
    const { id } = await post('jobs', { ...problem, timeLimit: 2, spread: { islands: 2, rounds: 2 } });
    await finished(id);
    const { parts, summary }: { parts: { round: number; summary: { value: number } }[]; summary: { value: number } } =
      await get(`jobs/${id}`);
    expect(parts.map(({ round }) => round)).toEqual([0, 0, 1, 1]);
    const values = parts.map((part) => part.summary.value);
    expect(summary.value).toBeCloseTo(Math.min(...values), 5);
    for (const later of values.slice(2)) expect(later).toBeLessThanOrEqual(Math.min(values[0], values[1]) + 1e-5);
    await page.goto(`${mill.skelp.url}/research/${id}`);
    await expect(page.getByRole('table', { name: 'Islands, round by round' })).toBeVisible();
  }
});

test('a long LP is stopped, and a sweep is stopped with the runs that wait', async () => {
  const generate = { rows: 3000, columns: 200_000, density: 0.02 };
  const { id } = await post('jobs', { solver: 'lp', generate, timeLimit: 3600, sweep: { 'generate.seed': [1, 2, 3] } });
  await page.goto(`${mill.skelp.url}/research/${id}`);
  await expect(page.getByRole('table', { name: 'Sweep' }).getByText('Running')).toBeVisible();
  await button('Stop and keep the best').click();
  await finished(id);
  expect((await get(`jobs/${id}`)).parts).toMatchObject([
    { summary: { status: 'unfinished' } },
    { summary: null },
    { summary: null },
  ]);
  await mill.confirm('Delete');
  await page.waitForURL('**/research');
  await expect(page.getByRole('link', { name: 'Run 1', exact: true })).toBeVisible();
});
