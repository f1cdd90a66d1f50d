import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { auditLog } from './audit';
import { db } from './db/client';
import { migrate } from './db/migrate';
import { withDatabase } from './mill.test-support';
import type { Actor } from './permissions';
import { saveSettings } from './save-settings';
import { getSettings } from './settings';
import { createFirstAdmin, createUser, setupToken, updateUser, userList } from './users';

const { folder, url } = withDatabase();
const person = (name: string) => ({ name, email: `${name}@mill.example`, password: 'long enough now' });
let admin: Actor;
let token: string;

beforeAll(async () => {
  token = (await setupToken()) ?? '';
  await Promise.allSettled([createFirstAdmin(token, person('first')), createFirstAdmin(token, person('second'))]);
  [admin] = await userList.all();
});

describe('migrations', () => {
  test('run once, and a failed one leaves nothing behind', async () => {
    expect(await migrate(url())).toEqual([]);
    const copy = join(folder, 'migrations');
    cpSync('prisma/migrations', copy, { recursive: true });
    mkdirSync(join(copy, '9_broken'));
    writeFileSync(join(copy, '9_broken', 'migration.sql'), 'CREATE TABLE half (id int); SELECT nonsense;');
    await expect(migrate(url(), copy)).rejects.toThrow('nonsense');
    expect(await db().$queryRaw`SELECT to_regclass('half')::text AS found`).toEqual([{ found: null }]);
  });

  test('refuse a database from a newer Skelp', async () => {
    await expect(migrate(url(), mkdtempSync(join(folder, 'none')))).rejects.toThrow('newer Skelp');
  });
});

describe('users', () => {
  test('the setup link makes one admin, even when used twice at once', async () => {
    expect(await userList.all()).toMatchObject([{ role: 'admin' }]);
    expect(await setupToken()).toBeUndefined();
    await expect(createFirstAdmin(token, person('third'))).rejects.toThrow('used already');
  });

  test('the last admin stays, and an email belongs to one user', async () => {
    const { name, email } = admin;
    await expect(updateUser(admin, admin.id, { name, email, role: 'planner', disabled: false })).rejects.toThrow(
      'one active admin',
    );
    await expect(updateUser(admin, admin.id, { name, email, role: 'admin', disabled: true })).rejects.toThrow(
      'one active admin',
    );
    await expect(createUser(admin, { ...person('x'), email: email.toUpperCase(), role: 'planner' })).rejects.toThrow(
      'already in use',
    );
    expect(await userList.all()).toMatchObject([{ role: 'admin', disabled: false }]);
  });

  test('a new password is logged, but not what it is', async () => {
    await updateUser(admin, admin.id, { ...person(admin.name), role: 'admin', disabled: false });
    expect((await auditLog.all({ subject: 'users' })).map(({ changes }) => changes)).toEqual([
      { password: [null, '•••'] },
    ]);
  });
});

test('settings are not saved over newer ones', async () => {
  const opened = await getSettings();
  await saveSettings(admin, { ...opened, rules: { ...opened.rules, endCrop: 4 } });
  await expect(saveSettings(admin, { ...opened, rules: { ...opened.rules, endCrop: 5 } })).rejects.toThrow(
    'since you opened them',
  );
  expect((await getSettings()).rules.endCrop).toBe(4);
  expect(await auditLog.all({ subject: 'settings' })).toMatchObject([{ changes: { endCrop: [3, 4] } }]);
});
