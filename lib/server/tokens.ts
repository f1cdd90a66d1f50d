import { createHash, randomBytes } from 'node:crypto';
import * as z from 'zod';
import { parseInput, refuse } from '@/lib/faults';
import { text } from '@/lib/mill/fields';
import { record } from './audit';
import { db } from './db/client';
import { type Actor, ROLES } from './permissions';
import { isUuid } from './plans/stored';
import type { TokenItem } from './views/system';

export const tokenSchema = z.strictObject({ name: text(60), role: z.enum(ROLES) });

const NOTED_EVERY_MS = 60_000;
const digestOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');

export async function listTokens(): Promise<TokenItem[]> {
  const rows = await db().apiToken.findMany({ include: { user: true }, orderBy: { createdAt: 'asc' } });
  return rows.map(({ id, name, role, createdAt, lastUsedAt, user }) => ({
    id,
    name,
    role,
    createdAt: createdAt.toISOString(),
    createdBy: user.name,
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  }));
}

export async function createToken(actor: Actor, request: unknown): Promise<{ id: string; secret: string }> {
  const { name, role } = parseInput(tokenSchema, request);
  // Or revoking a token would leave those that it had made.
  if (actor.token) refuse('forbidden');
  const secret = `skelp_${randomBytes(32).toString('base64url')}`;
  return db().$transaction(async (tx) => {
    const { id } = await tx.apiToken.create({ data: { name, role, digest: digestOf(secret), userId: actor.id } });
    await record(tx, actor, { subject: 'tokens', record: name, action: 'added', changes: { role: [null, role] } });
    return { id, secret };
  });
}

export function revokeToken(actor: Actor, id: string): Promise<void> {
  return db().$transaction(async (tx) => {
    const { name } = (isUuid(id) ? await tx.apiToken.findUnique({ where: { id } }) : null) ?? refuse('notFound');
    await tx.apiToken.deleteMany({ where: { id } });
    await record(tx, actor, { subject: 'tokens', record: name, action: 'deleted' });
  });
}

/** A token works for as long as its maker is an active admin. */
export async function actorOfToken(secret: string): Promise<Actor | undefined> {
  const where = { digest: digestOf(secret), user: { disabled: false, role: 'admin' as const } };
  const token = await db().apiToken.findUnique({ where });
  if (!token) return undefined;
  if (Date.now() - (token.lastUsedAt?.getTime() ?? 0) > NOTED_EVERY_MS)
    await db().apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: new Date() } });
  return { id: token.userId, name: `${token.name} (API)`, email: '', role: token.role, token: token.id };
}
