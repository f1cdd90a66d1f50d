import { readFileSync, rmSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';
import { scratchFolder, startSkelp } from './skelp';

export const numberIn = (text: string | null) => Number(text?.replace(/[^\d.]/g, ''));

export async function expectAccessible(page: Page) {
  // Skelp has no frames, and these two settings skip the work for them and for what passes.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

/** One Skelp and one browser tab for a file's tests, which run in turn. Each must leave a page that passes axe. */
export function oneMill(settings: Record<string, string> = {}) {
  test.describe.configure({ mode: 'serial' });
  const folder = scratchFolder();
  const pageErrors: string[] = [];
  const button = (name: string) => mill.page.getByRole('button', { name, exact: true });
  const call = async (method: string, path: string, data?: object) => {
    const response = await mill.page.request.fetch(`${mill.skelp.url}/api/v1/${path}`, { method, data });
    expect(response.ok(), await response.text()).toBe(true);
    return response.json();
  };
  const mill = {
    skelp: undefined as unknown as Awaited<ReturnType<typeof startSkelp>>,
    page: undefined as unknown as Page,
    button,
    get: (path: string) => call('GET', path),
    post: (path: string, data: object = {}) => call('POST', path, data),
    goTo: async (name: string, heading = name) => {
      await mill.page.getByRole('navigation').getByRole('link', { name }).click();
      await expect(mill.page.getByRole('heading', { name: heading, level: 1 })).toBeVisible();
    },
    upload: (content: string | Uint8Array, name = 'sheet.csv') =>
      mill.page
        .locator('input[type=file]')
        .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) }),
    confirm: async (name: string, answer = name) => {
      await button(name).click();
      await mill.page.getByRole('dialog').getByRole('button', { name: answer, exact: true }).click();
      await expect(mill.page.getByRole('dialog')).toHaveCount(0);
    },
    download: async (menu: string, item: string) => {
      await button(menu).click();
      const [file] = await Promise.all([
        mill.page.waitForEvent('download'),
        mill.page.getByRole('menuitem', { name: item }).click(),
      ]);
      return readFileSync(await file.path());
    },
    figure: (name: string) =>
      mill.page
        .locator('dl > div', { has: mill.page.getByText(name, { exact: true }) })
        .locator('dd')
        .first(),
  };

  test.beforeAll(async ({ browser }) => {
    mill.skelp = await startSkelp({ SKELP_DATA_DIR: folder, ...settings });
    mill.page = await (await browser.newContext()).newPage();
    mill.page.on('pageerror', (error) => pageErrors.push(error.message));
    mill.page.on('console', (line) => line.text().includes('Content Security') && pageErrors.push(line.text()));
    mill.page.on('dialog', (dialog) => pageErrors.push(`a script ran: ${dialog.message()}`));
  });
  test.afterEach(async () => {
    expect(pageErrors).toEqual([]);
    await expectAccessible(mill.page);
  });
  test.afterAll(async () => {
    await mill.page.close();
    await mill.skelp.stop();
    rmSync(folder, { recursive: true });
  });
  return mill;
}
