import { createHash } from 'node:crypto';
import { refuse } from '@/lib/faults';
import { db } from './db/client';
import type { Actor } from './permissions';

/** So many a minute. A shift signs in together, often from behind one address. */
const LIMITS = { launch: 30, signInAs: 10, signInFrom: 120 };
type Limit = keyof typeof LIMITS;

const keyOf = (limit: Limit, who: string): string => `${limit} ${createHash('sha256').update(who).digest('base64url')}`;

/** Counted in the database, so that a limit holds over all web processes. */
export async function spend(limit: Limit, who: string): Promise<void> {
  const [{ spent }] = await db().$queryRaw<{ spent: number }[]>`
    INSERT INTO "Quota" AS quota VALUES (${keyOf(limit, who)}, 1, now() + interval '1 minute')
    ON CONFLICT (key) DO UPDATE SET
      spent = CASE WHEN quota."renewsAt" < now() THEN 1 ELSE quota.spent + 1 END,
      "renewsAt" = CASE WHEN quota."renewsAt" < now() THEN excluded."renewsAt" ELSE quota."renewsAt" END
    RETURNING spent`;
  if (spent > LIMITS[limit]) refuse('tooManyTries');
}

export async function renew(limit: Limit, who: string): Promise<void> {
  await db().quota.deleteMany({ where: { key: keyOf(limit, who) } });
}

export function spendLaunch(actor: Actor): Promise<void> {
  return spend('launch', actor.token ?? actor.id);
}
