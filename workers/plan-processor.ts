import type { SandboxedJob } from 'bullmq';
import { runPlan } from '@/lib/server/plans/run';
import { planJobSchema } from '@/lib/server/queue';

// This runs in a process of its own, so a solver that crashes or runs out of memory takes nothing else down.

const shutdown = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => shutdown.abort());
// The parent is gone, and with it the job's lock.
process.on('disconnect', () => process.exit(1));

export default async function processPlan(job: SandboxedJob): Promise<void> {
  await runPlan(planJobSchema.parse(job.data).planId, shutdown.signal);
}
