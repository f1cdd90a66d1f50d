import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { pdfText } from './support/pdf';
import { apiAs, createAdmin } from './support/people';
import { coil, order } from './support/records';
import { scratchFolder, startSkelp } from './support/skelp';

const FILES = {
  'cut.json': JSON.stringify({ stock: [{ width: 10, cost: 1 }], items: [{ width: 3, demand: 6 }] }),
  'sets.txt': '2 2\n3 4\n2 1 2\n1 2\n',
  'orders.csv': 'Order,Grade,Thickness,Strip width,Quantity (t)\nA,S235,2,330,5',
  'coils.csv': 'Coil ID,Grade,Thickness,Width,Weight\nK,S235,2,1000,15700',
};

for (const source of ['tarball', 'git']) {
  test(`installed from the ${source}, Skelp makes a plan and its solver commands work`, async ({ page }) => {
    test.skip(
      source === 'git' && !process.env.SKELP_TEST_GIT_INSTALL,
      'it builds the last commit afresh, which takes minutes',
    );
    test.setTimeout(900_000);
    const folder = scratchFolder();
    const home = join(folder, 'mill');
    mkdirSync(home);
    // The variables of the `npm test` around this would point the inner npm back at the checkout.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
    ) as NodeJS.ProcessEnv;
    const run = (cwd: string, command: string, ...args: string[]) =>
      execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
    try {
      if (source === 'tarball') run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
      const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
      for (const [name, content] of Object.entries({ ...FILES, 'package.json': '{}' }))
        writeFileSync(join(home, name), content);
      run(
        home,
        'npm',
        'install',
        '--prefer-offline',
        '--no-audit',
        '--no-fund',
        tarball ? join(folder, tarball) : `git+${pathToFileURL('.')}`,
      );

      const entry = join(home, 'node_modules', '.bin', 'skelp');
      const solved = (command: string) => JSON.parse(run(home, entry, ...command.split(' '), '--json'));
      expect(solved('cut cut.json')).toMatchObject({ status: 'optimal', cost: 2 });
      expect(solved('plan --orders orders.csv --coils coils.csv --generations 1')).toMatchObject({ shortfalls: [] });
      expect(solved('cover sets.txt')).toMatchObject({ cost: 4 });
      expect(solved('lp --generate 20x300x0.5')).toMatchObject({ status: 'optimal' });
      expect(solved('cluster --potential lj --atoms 13 --target -44.3').energy).toBeCloseTo(-44.326801);

      const skelp = await startSkelp({ SKELP_DATA_DIR: join(folder, 'data') }, [], entry);
      try {
        await createAdmin(page, skelp.setupLink);
        const api = await apiAs(skelp.url, 'admin');
        await api.post('/api/v1/orders', { data: order('A', 330, 2991) });
        await api.post('/api/v1/coils', { data: coil('K1') });
        const { id } = await (await api.post('/api/v1/plans', { data: { timeLimit: 2 } })).json();
        await page.goto(`${skelp.url}/plans/${id}`);
        await expect(page.getByRole('button', { name: 'Approve' })).toBeVisible();
        expect(await pdfText(await (await api.get(`/api/v1/plans/${id}/files/slitter.pdf`)).body())).toContain('K1');
      } finally {
        await skelp.stop();
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
}
