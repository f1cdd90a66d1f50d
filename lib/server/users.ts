import { createHash, randomBytes, randomUUID, timingSafeEqual } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import * as z from 'zod';
import { parseInput, refuse } from '@/lib/faults';
import { optional, text } from '@/lib/mill/fields';
import { changesBetween, record } from './audit';
import { db, exclusively, type Transaction } from './db/client';
import { Listing } from './lists/listing';
import { type Actor, PASSWORD_LENGTH, ROLES } from './permissions';
import { renew } from './quota';
import { secret } from './settings';

export interface User extends Actor {
  disabled: boolean;
}

const SETUP_TOKEN = 'setup-token';

const password = z.string().min(PASSWORD_LENGTH.least).max(PASSWORD_LENGTH.most);
const person = { name: text(80), email: z.string().trim().toLowerCase().max(200).pipe(z.email()) };
const newUserSchema = z.strictObject({ ...person, role: z.enum(ROLES), password });
const changedUserSchema = z.strictObject({
  ...person,
  role: z.enum(ROLES),
  disabled: z.boolean(),
  password: optional(password),
});

const select = { id: true, name: true, email: true, role: true, disabled: true };

export const userList = new Listing<User, User>({
  model: 'user',
  permission: 'manageUsers',
  columns: {
    name: { field: 'name', kind: 'text' },
    email: { field: 'email', kind: 'text' },
    role: { field: 'role', kind: 'choice', choices: ROLES },
    disabled: { field: 'disabled', kind: 'flag' },
  },
  order: [{ name: 'asc' }, { id: 'asc' }],
  searchIn: ['name', 'email'],
  shape: { select },
  itemOf: (user) => user,
  exported: ({ t }) => [
    [t('fields.name'), ({ name }) => name],
    [t('fields.email'), ({ email }) => email],
    [t('fields.role'), ({ role }) => t(`roles.${role}`)],
    [t('common.status'), ({ disabled }) => t(disabled ? 'users.disabled' : 'users.active')],
  ],
});

export async function createUser(actor: Actor, input: unknown): Promise<void> {
  const user = parseInput(newUserSchema, input);
  await exclusively('users', async (tx) => {
    await insertUser(tx, user);
    await record(tx, actor, {
      subject: 'users',
      record: user.email,
      action: 'added',
      changes: { role: [null, user.role] },
    });
  });
}

/** Users are disabled rather than deleted, so that their plans keep their author. */
export async function updateUser(actor: Actor, id: string, input: unknown): Promise<void> {
  const { password: newPassword, ...data } = parseInput(changedUserSchema, input);
  await exclusively('users', async (tx) => {
    await requireFreeEmail(tx, data.email, id);
    const before = (await tx.user.findUnique({ where: { id }, select })) ?? refuse('notFound');
    await tx.user.update({ where: { id }, data });
    const changes = changesBetween(before, { id, ...data, password: newPassword && '•••' });
    if (Object.keys(changes).length > 0)
      await record(tx, actor, { subject: 'users', record: data.email, action: 'changed', changes });
    if ((await tx.user.count({ where: { role: 'admin', disabled: false } })) === 0) refuse('lastAdmin');
    if (newPassword)
      await tx.account.updateMany({ where: { userId: id }, data: { password: await hashPassword(newPassword) } });
    if (data.disabled || (newPassword && id !== actor.id)) await tx.session.deleteMany({ where: { userId: id } });
  });
}

/** For someone with access to the server: enables the account, ends its sessions, and returns its new password. */
export async function recoverAccount(given: string): Promise<string> {
  const email = given.trim().toLowerCase();
  const user = await db().user.findUnique({ where: { email }, select });
  if (!user) {
    const admins = await db().user.findMany({ where: { role: 'admin' } });
    refuse('noSuchUser', { values: { given, admins: admins.map((admin) => admin.email).join(', ') || '–' } });
  }
  const fresh = randomBytes(12).toString('base64url');
  const { id, ...fields } = user;
  await updateUser({ ...user, name: 'skelp reset-password' }, id, { ...fields, disabled: false, password: fresh });
  await db().session.deleteMany({ where: { userId: id } });
  await renew('signInAs', email);
  return fresh;
}

export async function hasUsers(): Promise<boolean> {
  return (await db().user.count()) > 0;
}

/** The token of the link that creates the first admin; undefined once anyone exists. */
export async function setupToken(): Promise<string | undefined> {
  return (await hasUsers()) ? undefined : secret(SETUP_TOKEN);
}

export async function isSetupToken(given: string, tx: Transaction = db()): Promise<boolean> {
  const stored = await tx.setting.findUnique({ where: { key: SETUP_TOKEN } });
  const digest = (value: unknown): Buffer => createHash('sha256').update(String(value)).digest();
  return stored !== null && timingSafeEqual(digest(stored.value), digest(given)) && (await tx.user.count()) === 0;
}

export async function createFirstAdmin(token: string, input: unknown): Promise<void> {
  await exclusively('users', async (tx) => {
    if (!(await isSetupToken(token, tx))) refuse('setupLinkUsed');
    await insertUser(tx, { ...parseInput(z.strictObject({ ...person, password }), input), role: 'admin' });
    await tx.setting.delete({ where: { key: SETUP_TOKEN } });
  });
}

async function insertUser(tx: Transaction, { password: plain, ...user }: z.infer<typeof newUserSchema>): Promise<void> {
  const id = randomUUID();
  await requireFreeEmail(tx, user.email, id);
  const account = { id: randomUUID(), accountId: id, providerId: 'credential', password: await hashPassword(plain) };
  await tx.user.create({ data: { id, ...user, accounts: { create: account } } });
}

async function requireFreeEmail(tx: Transaction, email: string, owner: string): Promise<void> {
  if (await tx.user.findFirst({ where: { email, id: { not: owner } } }))
    refuse('alreadyExists', { field: 'email', values: { given: email } });
}
