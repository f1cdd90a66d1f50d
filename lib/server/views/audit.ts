import type { Changes } from '@/lib/faults';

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
