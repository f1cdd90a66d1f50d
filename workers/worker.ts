import { Worker } from 'bullmq';
import { log } from '@/lib/server/log';
import { openPresence } from '@/lib/server/presence';
import { enqueue, logQueueError, type Payload, queueConnection, reachQueue } from '@/lib/server/queue';
import { abandon, waitingRows } from '@/lib/server/runs';
import { resolveEntry } from '@/lib/server/runtime/paths';
import { wholeSetting } from '@/lib/server/runtime/settings';
import { StartupError } from '@/lib/server/startup-error';
import { tidyUp } from '@/lib/server/system';
import { QUEUES, type QueueName } from '@/lib/server/views/system';

const SWEEP_MS = 5000;
const TIDY_MS = 3_600_000;

/** A solver uses every core, so most work goes one at a time. Pages come before plans, and plans before the rest. */
const WORK: Record<QueueName, { concurrency: number; niceness: number }> = {
  plans: { concurrency: 1, niceness: 8 },
  jobs: { concurrency: 2, niceness: 16 },
  research: { concurrency: 1, niceness: 19 },
};

/** Takes work from every queue. Returns the function that stops it. */
export async function startWorker(): Promise<() => Promise<void>> {
  await reachQueue().catch((error: Error) => {
    throw new StartupError(
      `Cannot reach the queue: ${error.message}. Check ${process.env.REDIS_URL ? 'REDIS_URL' : 'DATABASE_URL'}.`,
    );
  });
  const presence = openPresence();
  const stops = await Promise.all(QUEUES.map(serve));
  const tick = async (): Promise<void> => {
    await presence.renew();
    await sweep();
  };
  await tick().catch(logChore);
  const timers = [
    setInterval(() => tick().catch(logChore), SWEEP_MS),
    setInterval(() => tidyUp().catch(logChore), TIDY_MS),
  ];
  return async () => {
    for (const timer of timers) clearInterval(timer);
    await Promise.all([...stops.map((stop) => stop()), presence.close()]);
  };
}

/** Queues every row that should be in a queue. */
async function sweep(): Promise<void> {
  for (const table of ['plan', 'job'] as const) for (const row of await waitingRows(table)) await enqueue(row);
}

function logChore(error: Error): void {
  log.warn({ cause: error.message }, 'could not check for waiting work');
}

async function serve(name: QueueName): Promise<() => Promise<void>> {
  const { concurrency, niceness } = WORK[name];
  const heap = wholeSetting('SKELP_JOB_HEAP_MB', 0);
  const { connection, close } = queueConnection();
  const worker = new Worker<Payload>(name, resolveEntry('#processor'), {
    connection,
    concurrency,
    runRetryDelay: 1000,
    workerForkOptions: {
      detached: process.platform === 'linux',
      execArgv: ['--expose-gc', ...(heap > 0 ? [`--max-old-space-size=${heap}`] : [])],
      env: { ...process.env, SKELP_NICENESS: String(niceness) },
    },
  });
  worker.on('error', logQueueError);
  worker.on('failed', (job, error) => {
    log.error({ cause: error.message, job: job?.data }, 'a job ended abnormally');
    if (job?.data.attempt === undefined || !error.message.startsWith('Unexpected exit')) return;
    // V8 aborts the process when its heap is full, and another try would end alike.
    const cause = /SIGABRT|code: 134/.test(error.message) ? 'outOfMemory' : undefined;
    abandon(job.data.table, { id: job.data.id, attempt: job.data.attempt + 1 }, cause)
      .then(sweep)
      .catch(logChore);
  });
  await worker.waitUntilReady();
  return async () => {
    // Forced, or it would wait out the time limit. The processor saves what it has when it is signalled.
    await worker.close(true);
    close();
  };
}
