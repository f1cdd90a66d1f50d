// Runs in a process of its own, so a solver that crashes or runs out of memory takes nothing else down.
import { writeFile } from 'node:fs/promises';
import { getPriority, setPriority } from 'node:os';
import type { SandboxedJob } from 'bullmq';
import { runJob } from '@/lib/server/jobs/run';
import { runPlan } from '@/lib/server/plans/run';
import { payloadSchema } from '@/lib/server/queue';

// Threads started from here inherit this. Only root may raise a priority.
const niceness = Math.max(getPriority(), Number(process.env.SKELP_NICENESS ?? 0));
setPriority(niceness);
// Linux may weigh sessions rather than processes, and this one has a session to itself. When it runs out of
// memory, it is to end this process rather than Postgres. Other systems have no such files.
for (const [name, value] of Object.entries({ autogroup: niceness, oom_score_adj: 1000 }))
  writeFile(`/proc/self/${name}`, String(value)).catch(() => {});

const shutdown = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => shutdown.abort());
// The parent is gone, and with it the job's lock.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

export default async function run(job: SandboxedJob): Promise<void> {
  const { table, id } = payloadSchema.parse(job.data);
  await (table === 'plan' ? runPlan : runJob)(id, shutdown.signal);
  // The process now idles, and would keep a large problem's gigabytes for as long.
  globalThis.gc?.();
}
