import * as z from 'zod';
import { isTimeZone } from '@/lib/calendar';
import { coded, parseInput, refuse } from '@/lib/faults';
import { optional, text } from '@/lib/mill/fields';
import { rulesSchema } from '@/lib/mill/rules';
import { changesBetween, record } from './audit';
import { asJson, changingMill } from './db/client';
import type { Actor } from './permissions';
import { orders } from './registers/orders';
import { getSettings, SETTINGS_KEY } from './settings';

const requestSchema = z.strictObject({ rules: z.unknown(), mill: z.unknown(), version: z.number().int() });
const millSchema = z.strictObject({
  timeZone: text(60).refine(isTimeZone, coded('notTimeZone')),
  historicalScrapPercent: optional(z.number().positive().max(50)),
});

/** Returns the new version. */
export async function saveSettings(actor: Actor, request: unknown): Promise<number> {
  const { rules, mill, version } = parseInput(requestSchema, request);
  const value = { ...parseInput(rulesSchema, rules), ...parseInput(millSchema, mill) };
  await changingMill(async (tx) => {
    const before = await getSettings(tx);
    if (before.version !== version) refuse('staleSettings');
    const data = { value: asJson(value), version: version + 1 };
    await tx.setting.upsert({ where: { key: SETTINGS_KEY }, create: { key: SETTINGS_KEY, ...data }, update: data });
    const changes = changesBetween({ ...before.rules, ...before.mill }, value);
    if (Object.keys(changes).length > 0)
      await record(tx, actor, { subject: 'settings', record: '', action: 'changed', changes });
    if (changes.tubeMillLossPercent || changes.underTolerancePercent) {
      // How much is open follows from these. An order that is done stays done.
      const begun = await tx.order.findMany({
        where: { status: { not: 'done' }, allocations: { some: {} } },
        select: { id: true },
      });
      await orders.settle(
        tx,
        begun.map(({ id }) => id),
      );
    }
  });
  return version + 1;
}
