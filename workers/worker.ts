import { Worker } from 'bullmq';
import { log } from '@/lib/server/log';
import { countWorkers, enqueue, QUEUES, type QueueName, queueConnection } from '@/lib/server/queue';
import { waitingRows } from '@/lib/server/runs';
import { resolveEntry } from '@/lib/server/runtime/paths';
import { StartupError } from '@/lib/server/startup-error';

const SWEEP_MS = 5000;

/** A plan uses every core, so plans go one at a time. */
const WORK = {
  plans: { table: 'plan', concurrency: 1 },
  jobs: { table: 'job', concurrency: 2 },
} as const satisfies Record<QueueName, unknown>;

/** Queues every row that should be in a queue. */
export async function sweepQueues(): Promise<void> {
  for (const name of QUEUES) for (const row of await waitingRows(WORK[name].table)) await enqueue(name, row);
}

/** Takes work from every queue. Returns the function that stops it. */
export async function startWorker(): Promise<() => Promise<void>> {
  await countWorkers().catch((error: Error) => {
    throw new StartupError(
      `Cannot reach the queue: ${error.message}. Check ${process.env.REDIS_URL ? 'REDIS_URL' : 'DATABASE_URL'}.`,
    );
  });
  const stops = await Promise.all(QUEUES.map(serve));
  const sweep = (): Promise<void> =>
    sweepQueues().catch((error: unknown) => log.warn({ err: error }, 'could not check for waiting work'));
  await sweep();
  const timer = setInterval(sweep, SWEEP_MS);
  return async () => {
    clearInterval(timer);
    await Promise.all(stops.map((stop) => stop()));
  };
}

async function serve(name: QueueName): Promise<() => Promise<void>> {
  const { table, concurrency } = WORK[name];
  const { connection, close } = queueConnection();
  const worker = new Worker(name, resolveEntry(`#processors/${table}`), {
    connection,
    concurrency,
    workerForkOptions: { execArgv: [] },
  });
  worker.on('error', (error) => log.warn({ err: error }, 'worker error'));
  worker.on('failed', (job, error) => log.error({ err: error, job: job?.id }, 'a job ended abnormally'));
  await worker.waitUntilReady();
  return async () => {
    // Forced, or it would wait out the time limit. The processor saves what it has when it is signalled.
    await worker.close(true);
    close();
  };
}
