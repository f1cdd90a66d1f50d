import { type Changes, describeChanges } from '@/lib/faults';
import { inBatches, type Transaction } from './db/client';
import type { AuditEntry } from './db/generated/client';
import { Listing } from './lists/listing';
import type { Actor } from './permissions';
import { AUDIT_ACTIONS, AUDIT_SUBJECTS, type AuditItem } from './views/audit';

export type Deed = Pick<AuditItem, 'subject' | 'record' | 'action'> & { changes?: Changes; demo?: boolean; at?: Date };

/** Call it in the transaction that makes the change, so that neither can be without the other. */
export async function record(tx: Transaction, actor: Actor, deeds: Deed | Deed[]): Promise<void> {
  const now = new Date();
  for (const batch of inBatches([deeds].flat())) {
    const rows = batch.map(({ changes = {}, demo = false, at = now, ...deed }) => ({
      ...deed,
      changes,
      demo,
      at,
      userId: actor.id,
      userName: actor.name,
    }));
    // One parameter for the whole batch is several times faster than createMany, which an import of 100,000 rows feels.
    await tx.$executeRaw`
      INSERT INTO "AuditEntry" (at, "userId", "userName", subject, record, action, changes, demo)
      SELECT at, "userId", "userName", subject, record, action, changes, demo
      FROM json_populate_recordset(NULL::"AuditEntry", ${JSON.stringify(rows)}::json)`;
  }
}

/** The fields that differ, each with its value before and after. */
export function changesBetween(before: object, after: object): Changes {
  const [old, fresh] = [before, after] as Record<string, unknown>[];
  const names = [...new Set([...Object.keys(old), ...Object.keys(fresh)])];
  const differs = (name: string): boolean =>
    old[name] !== fresh[name] && JSON.stringify(old[name] ?? null) !== JSON.stringify(fresh[name] ?? null);
  return Object.fromEntries(names.filter(differs).map((name) => [name, [old[name] ?? null, fresh[name] ?? null]]));
}

export const auditLog = new Listing<AuditEntry, AuditItem>({
  model: 'auditEntry',
  permission: 'readAudit',
  columns: {
    at: { field: 'at', kind: 'moment' },
    userName: { field: 'userName', kind: 'text' },
    action: { field: 'action', kind: 'choice', choices: AUDIT_ACTIONS },
    subject: { field: 'subject', kind: 'choice', choices: AUDIT_SUBJECTS },
    record: { field: 'record', kind: 'text' },
  },
  order: [{ at: 'desc' }, { id: 'desc' }],
  searchIn: ['record', 'userName'],
  itemOf: ({ id, at, userName, subject, record: name, action, changes, demo }) =>
    ({ id: String(id), at: at.toISOString(), userName, subject, record: name, action, changes, demo }) as AuditItem,
  exported: ({ t, q }) => [
    [t('audit.when'), ({ at }) => q.moment(at)],
    [t('audit.who'), ({ userName }) => userName],
    [t('audit.action'), ({ action }) => t(`audit.actions.${action}`)],
    [t('audit.subject'), ({ subject }) => t(`audit.subjects.${subject}`)],
    [t('audit.record'), (entry) => entry.record],
    [t('audit.changes'), ({ changes }) => describeChanges(changes, t)],
  ],
});
