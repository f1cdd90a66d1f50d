import type { SandboxedJob } from 'bullmq';
import { payloadSchema } from '@/lib/server/queue';

/** A processor runs in a process of its own, so a solver that crashes or runs out of memory takes nothing else down. */
export function sandboxed(
  run: (id: string, shutdown: AbortSignal) => Promise<void>,
): (job: SandboxedJob) => Promise<void> {
  const shutdown = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => shutdown.abort());
  // The parent is gone, and with it the job's lock.
  process.on('disconnect', () => process.exit(1));
  return (job) => run(payloadSchema.parse(job.data).id, shutdown.signal);
}
