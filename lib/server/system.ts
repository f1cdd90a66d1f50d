import type { Fault } from '@/lib/faults';
import { sum } from '@/lib/numbers';
import { version } from '@/package.json';
import { db } from './db/client';
import { liveWorkers } from './presence';
import { QUEUE_OF_KIND } from './queue';
import { type BackupNote, QUEUES, type SystemView } from './views/system';

export const LAST_BACKUP = 'last-backup';
const DAY_MS = 86_400_000;
const FAILURES_SHOWN = 20;
const PAGES: Record<string, string> = { plan: '/plans', widths: '/widths', research: '/research' };

/** Deletes what has served its purpose. */
export async function tidyUp(): Promise<void> {
  const before = { lt: new Date(Date.now() - DAY_MS) };
  await db().quota.deleteMany({ where: { renewsAt: before } });
  await db().answer.deleteMany({ where: { createdAt: before } });
  await db().upload.deleteMany({ where: { createdAt: before, jobs: { none: {} } } });
  await db().job.deleteMany({ where: { plan: { finishedAt: before } } });
}

export async function systemView(): Promise<SystemView> {
  const busy = { state: { in: ['queued' as const, 'running' as const] } };
  const failures = { where: { state: 'failed' }, orderBy: { number: 'desc' }, take: FAILURES_SHOWN } as const;
  const select = { id: true, number: true, finishedAt: true, failure: true };
  const [workers, plans, jobs, failedPlans, failedJobs, backup] = await Promise.all([
    liveWorkers(),
    db().plan.groupBy({ by: ['state'], where: busy, _count: true }),
    db().job.groupBy({ by: ['kind', 'state'], where: busy, _count: true }),
    db().plan.findMany({ ...failures, select }),
    db().job.findMany({ ...failures, select: { ...select, kind: true } }),
    db().setting.findUnique({ where: { key: LAST_BACKUP } }),
  ]);
  const counts = [
    ...plans.map((row) => ({ ...row, queue: 'plans' })),
    ...jobs.map((row) => ({ ...row, queue: QUEUE_OF_KIND[row.kind] })),
  ];
  const count = (name: string, state: string): number =>
    sum(counts, (row) => (row.queue === name && row.state === state ? row._count : 0));
  return {
    version,
    queueIn: process.env.REDIS_URL ? 'Redis' : 'Postgres',
    workers,
    queues: QUEUES.map((name) => ({ name, waiting: count(name, 'queued'), running: count(name, 'running') })),
    failed: [...failedPlans.map((plan) => ({ ...plan, kind: 'plan' })), ...failedJobs]
      .map(({ finishedAt, failure, ...row }) => ({
        ...row,
        at: (finishedAt ?? new Date()).toISOString(),
        failure: failure as unknown as Fault,
        path: PAGES[row.kind] && `${PAGES[row.kind]}/${row.id}`,
      }))
      .sort((a, b) => b.at.localeCompare(a.at))
      .slice(0, FAILURES_SHOWN),
    lastBackup: (backup?.value ?? null) as BackupNote | null,
  };
}
