import { cpSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { coil, order } from '@/lib/mill/samples.test-support';
import { db } from '../db/client';
import { migrate, migrationsIn, withClient } from '../db/migrate';
import { once } from '../idempotency';
import { configure, draftOf, first, withDatabase } from '../mill.test-support';
import { approvePlan } from '../plans/approve';
import { recordSlit } from '../plans/floor';
import { REGISTERS } from '../registers/all';
import { startResearch } from '../research/jobs';
import { saveUpload } from '../research/uploads';
import { upgrade } from '../runtime/database';
import { StartupError } from '../startup-error';
import { createToken } from '../tokens';
import { createUser } from '../users';
import { backUpIfDue } from './automatic';
import { restoreBackup } from './restore';
import { tablesOf, writeBackup } from './write';

const { folder, url } = withDatabase();
const file = join(folder, 'mill.backup.gz');
const AWKWARD = 'Thép\\.\\N "Двор"';

let made = 0;
async function emptyDatabase() {
  await withClient(url(), (client) => client.query(`CREATE DATABASE empty${++made}`));
  return url().replace(/postgres$/, `empty${made}`);
}

const contentOf = (address: string) =>
  withClient(address, async (client) => {
    const content: Record<string, string[]> = {};
    for (const { name } of await tablesOf(client))
      content[name] = (await client.query(`SELECT row::text FROM "${name}" row ORDER BY 1`)).rows.map(({ row }) => row);
    return content;
  });

beforeAll(async () => {
  const { id: userId } = await db().user.create({ data: first });
  await createUser(first, { name: AWKWARD, email: 'a@mill.example', role: 'admin', password: 'a long password' });
  await configure({ endCrop: 0.1 + 0.2 });
  await REGISTERS.products.add(first, { shape: 'round', size: '48.3', grade: 'S235', thickness: 2 });
  await REGISTERS.orders.add(first, order('A', 300, 1900, { customer: AWKWARD }));
  await REGISTERS.coils.add(first, coil('K'));
  const plan = await draftOf([{ coil: 'K', strips: [300, 300] }]);
  await approvePlan(first, plan);
  await recordSlit(first, plan, { coils: [{ sequence: 1 }] });
  const upload = await saveUpload('all bytes', [Uint8Array.from({ length: 200_000 }, (_, at) => at)]);
  await startResearch(first, { solver: 'lp', upload: upload.id, sweep: { seed: [1, 2] } });
  await createToken(first, { name: 'ERP', role: 'planner' });
  await once(first, 'key', [], async () => new Response('\\.\n\t\r\n'));
  const expiresAt = new Date();
  await db().session.create({ data: { id: 's', token: 't', expiresAt, userId } });
  await db().verification.create({ data: { id: 'v', identifier: 'i', value: '', expiresAt } });
  await db().importMapping.create({ data: { subject: 'orders', digest: 'd', signature: 's', columns: [null] } });
  await db().bestCluster.create({ data: { rho: 0, atoms: 2, energy: -1 / 3, coordinates: [] } });
  await writeBackup(url(), file);
});

test.each(['a new database', 'one that was started but never set up'])(
  'every table comes back the same in %s',
  async (kind) => {
    const target = await emptyDatabase();
    if (kind !== 'a new database') await migrate(target);
    await restoreBackup(target, file);
    const content = await contentOf(url());
    expect(Object.keys(content).filter((table) => content[table].length === 0)).toEqual([]);
    expect(await contentOf(target)).toEqual(content);
    await withClient(target, async (client) => {
      expect((await client.query(`SELECT nextval('"Job_number_seq"')::int`)).rows).toEqual([{ nextval: 4 }]);
      await expect(client.query('DELETE FROM "Order"')).rejects.toThrow('foreign key');
    });
    expect(await migrate(target)).toEqual([]);
    await expect(restoreBackup(target, file)).rejects.toThrow('not empty');
  },
);

test('a backup from a newer Skelp is refused', async () => {
  const text = String(gunzipSync(readFileSync(file)));
  for (const newer of [
    text.replace('"version":1', '"version":2'),
    text.replace('"],"tables"', '","2099_later"],"tables"'),
  ]) {
    writeFileSync(join(folder, 'newer'), gzipSync(newer));
    await expect(restoreBackup(url(), join(folder, 'newer'))).rejects.toThrow('Upgrade Skelp');
  }
});

test('a damaged or cut-off backup is refused, and leaves the database empty', async () => {
  const [target, sound] = [await emptyDatabase(), readFileSync(file)];
  const refused = fc.asyncProperty(fc.integer({ min: 10, max: sound.length - 1 }), fc.boolean(), async (at, cut) => {
    writeFileSync(join(folder, 'damaged'), cut ? sound.subarray(0, at) : sound.with(at, sound[at] ^ 0x55));
    await expect(restoreBackup(target, join(folder, 'damaged'))).rejects.toThrow(StartupError);
    expect(await contentOf(target)).toEqual({});
  });
  await fc.assert(refused, { seed: 1, numRuns: 12, examples: [[sound.length - 6, false]] });
});

test('a backup taken during writes is of one moment', async () => {
  let writing = true;
  const writes = (async () => {
    for (let at = 0; writing; at++) await REGISTERS.orders.add(first, order(`W${at}`, 100, 5));
  })();
  await vi.waitFor(async () => expect(await db().order.count()).toBeGreaterThan(2), 30_000);
  await writeBackup(url(), join(folder, 'busy'));
  writing = false;
  await writes;
  const target = await emptyDatabase();
  await restoreBackup(target, join(folder, 'busy'));
  const { Order, AuditEntry } = await contentOf(target);
  expect(AuditEntry.filter((entry) => entry.includes(',orders,'))).toHaveLength(Order.length);
});

test('one backup is written a day and the last few are kept, and one before a migration that restores', async () => {
  const backups = join(folder, 'backups');
  vi.stubEnv('SKELP_BACKUP_DIR', backups).stubEnv('SKELP_BACKUPS_KEPT', '2');
  const seen = [];
  for (let day = 0; day < 3; day++) {
    await backUpIfDue(url());
    await backUpIfDue(url());
    seen.push(readdirSync(backups).sort().at(-1));
    for (const name of readdirSync(backups)) utimesSync(join(backups, name), 0, 0);
  }
  expect(readdirSync(backups).sort()).toEqual(seen.slice(1));

  const [old, { name }] = [await emptyDatabase(), migrationsIn()[0]];
  cpSync(join('prisma', 'migrations', name), join(folder, 'oldest', name), { recursive: true });
  await migrate(old, join(folder, 'oldest'));
  await withClient(old, (client) => client.query(`INSERT INTO "Setting" VALUES ('kept', '1')`));
  const before = await contentOf(old);
  await upgrade(old);
  const target = await emptyDatabase();
  await restoreBackup(
    target,
    join(backups, readdirSync(backups).find((one) => one.includes('before-migration')) ?? ''),
  );
  expect(await contentOf(target)).toEqual(before);
  await migrate(target);
  expect(await contentOf(target)).toEqual(await contentOf(old));
});
