import { randomBytes } from 'node:crypto';
import { parseInput } from '@/lib/faults';
import { DEFAULT_RULES, type Rules, rulesSchema } from '@/lib/mill/rules';
import { asJson, db } from './db/client';

export async function getRules(): Promise<Rules> {
  const stored = await db().setting.findUnique({ where: { key: 'rules' } });
  return { ...DEFAULT_RULES, ...(stored?.value as Partial<Rules> | undefined) };
}

export async function saveRules(input: unknown): Promise<void> {
  const value = asJson(parseInput(rulesSchema, input));
  await db().setting.upsert({ where: { key: 'rules' }, create: { key: 'rules', value }, update: { value } });
}

/** A random value made on first use. It lives in the database so that every process gets the same one. */
export async function secret(key: string): Promise<string> {
  await db().setting.createMany({ data: { key, value: randomBytes(32).toString('base64url') }, skipDuplicates: true });
  return (await db().setting.findUniqueOrThrow({ where: { key } })).value as string;
}
