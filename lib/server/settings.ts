import { randomBytes } from 'node:crypto';
import { DEFAULT_RULES, type Rules } from '@/lib/mill/rules';
import { db, type Transaction } from './db/client';
import type { MillFacts, Settings } from './views/settings';

/** The rules and the mill's other facts share one row, and so one version. */
export const SETTINGS_KEY = 'rules';

export async function getSettings(tx: Transaction = db()): Promise<Settings> {
  const stored = await tx.setting.findUnique({ where: { key: SETTINGS_KEY } });
  const {
    // Skelp mostly runs at the mill, so the server's zone is the likeliest.
    timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
    historicalScrapPercent = null,
    ...rules
  } = (stored?.value ?? {}) as Partial<Rules & MillFacts>;
  return {
    rules: { ...DEFAULT_RULES, ...rules },
    mill: { timeZone, historicalScrapPercent },
    version: stored?.version ?? 0,
  };
}

export async function getRules(tx?: Transaction): Promise<Rules> {
  return (await getSettings(tx)).rules;
}

export async function getMill(tx?: Transaction): Promise<MillFacts> {
  return (await getSettings(tx)).mill;
}

/** A random value made on first use. It lives in the database so that every process gets the same one. */
export async function secret(key: string): Promise<string> {
  await db().setting.createMany({ data: { key, value: randomBytes(32).toString('base64url') }, skipDuplicates: true });
  return (await db().setting.findUniqueOrThrow({ where: { key } })).value as string;
}
