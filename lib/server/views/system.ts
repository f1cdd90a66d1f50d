import type { Fault } from '@/lib/faults';
import type { Role } from '../permissions';

/** Plans have a queue to themselves, so that no other work keeps a planner waiting. */
export const QUEUES = ['plans', 'jobs', 'research'] as const;
export type QueueName = (typeof QUEUES)[number];

export interface Health {
  ok: boolean;
  database: boolean;
  queue: boolean;
  workers: number;
}

export interface SystemView {
  version: string;
  queueIn: 'Postgres' | 'Redis';
  workers: { id: string; host: string; pid: number; cores: number; startedAt: string }[];
  queues: { name: QueueName; waiting: number; running: number }[];
  failed: { id: string; kind: string; number: number; at: string; failure: Fault; path?: string }[];
  lastBackup: BackupNote | null;
}

export interface BackupNote {
  at: string;
  path: string;
  /** Why it could not be written. */
  error?: string;
}

export interface TokenItem {
  id: string;
  name: string;
  role: Role;
  createdAt: string;
  createdBy: string;
  lastUsedAt: string | null;
}
