import { Worker } from 'bullmq';
import { log } from '@/lib/server/log';
import { requeuePlans } from '@/lib/server/plans/run';
import { countWorkers, PLAN_QUEUE, queueConnection } from '@/lib/server/queue';
import { resolveEntry } from '@/lib/server/runtime/paths';
import { StartupError } from '@/lib/server/startup-error';

const SWEEP_MS = 5000;

/** Takes plans from the queue, one at a time since each uses every core. Returns the function that stops it. */
export async function startWorker(): Promise<() => Promise<void>> {
  await countWorkers().catch((error: Error) => {
    throw new StartupError(
      `Cannot reach the queue: ${error.message}. Check ${process.env.REDIS_URL ? 'REDIS_URL' : 'DATABASE_URL'}.`,
    );
  });
  const { connection, close } = queueConnection();
  const worker = new Worker(PLAN_QUEUE, resolveEntry('#plan-processor'), {
    connection,
    workerForkOptions: { execArgv: [] },
  });
  worker.on('error', (error) => log.warn({ err: error }, 'worker error'));
  worker.on('failed', (job, error) => log.error({ err: error, job: job?.id }, 'a job ended abnormally'));
  await worker.waitUntilReady();

  const sweep = (): Promise<void> =>
    requeuePlans().catch((error: unknown) => log.warn({ err: error }, 'could not check for waiting plans'));
  await sweep();
  const timer = setInterval(sweep, SWEEP_MS);
  return async () => {
    clearInterval(timer);
    // Forced, or it would wait out the plan's time limit. The processor saves its best plan when it is signalled.
    await worker.close(true);
    close();
  };
}
