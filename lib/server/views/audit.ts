import { fieldLabel, type Translate } from '@/lib/faults';

export const AUDIT_SUBJECTS = [
  'orders',
  'coils',
  'products',
  'strips',
  'plans',
  'settings',
  'users',
  'tokens',
  'demo',
] as const;
export const AUDIT_ACTIONS = [
  'added',
  'imported',
  'changed',
  'deleted',
  'approved',
  'slit',
  'reversed',
  'cancelled',
] as const;

export type Changes = Record<string, [before: unknown, after: unknown]>;

export interface AuditItem {
  id: string;
  at: string;
  userName: string;
  subject: (typeof AUDIT_SUBJECTS)[number];
  record: string;
  action: (typeof AUDIT_ACTIONS)[number];
  changes: Changes;
  demo: boolean;
}

/** "Quantity: 20 → 25; Customer: none → Acme" */
export function describeChanges(changes: Changes, t: Translate): string {
  const shown = (value: unknown): string => {
    if (typeof value === 'boolean') return t(value ? 'common.yes' : 'common.no');
    if (Array.isArray(value)) return value.map(shown).join(', ') || shown(null);
    return value === null
      ? t('common.none')
      : typeof value === 'object'
        ? Object.values(value).map(shown).join(' / ')
        : String(value);
  };
  const describe = ([before, after]: [unknown, unknown]): string =>
    before === null ? shown(after) : `${shown(before)} → ${shown(after)}`;
  return Object.entries(changes)
    .map(([name, values]) => `${fieldLabel(name, t)}: ${describe(values)}`)
    .join('; ');
}
