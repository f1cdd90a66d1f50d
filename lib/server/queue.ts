import {
  type BackendFactory,
  type ConnectionOptions,
  createPostgresBackend,
  Queue,
  setDefaultBackendFactory,
} from 'bullmq';
import { Redis } from 'ioredis';
import * as z from 'zod';
import { databaseUrl } from './db/client';
import { log } from './log';
import { shared } from './shared';

export const PLAN_QUEUE = 'plans';

/** A job carries an id alone. Its inputs are in Postgres. */
export const planJobSchema = z.object({ planId: z.string() });
type PlanJob = z.infer<typeof planJobSchema>;

/** The queue lives in Postgres, or in Redis when REDIS_URL is set. */
export function queueConnection(): { connection: ConnectionOptions; close: () => void } {
  const redisUrl = process.env.REDIS_URL;
  if (redisUrl) {
    const redis = new Redis(redisUrl, { maxRetriesPerRequest: null });
    redis.on('error', (error) => log.warn({ err: error }, 'cannot reach Redis'));
    return { connection: redis, close: () => redis.disconnect() };
  }
  // BullMQ's types follow the default back end, which they take to be Redis.
  setDefaultBackendFactory(createPostgresBackend as unknown as BackendFactory);
  return {
    connection: { connectionString: databaseUrl(), migrate: true, max: 4 } as ConnectionOptions,
    close: () => {},
  };
}

const plans = shared('plan-queue', () => {
  const { connection, close } = queueConnection();
  const queue = new Queue<PlanJob>(PLAN_QUEUE, {
    connection,
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  });
  queue.on('error', (error) => log.warn({ err: error }, 'queue error'));
  return { queue, close };
});

/** Queueing the same attempt twice adds nothing. */
export async function enqueuePlan(planId: string, attempt: number): Promise<void> {
  await withinLimit(plans.get().queue.add('plan', { planId }, { jobId: `plan-${planId}-${attempt}` }));
}

export function countWorkers(): Promise<number> {
  return withinLimit(plans.get().queue.getWorkersCount());
}

export async function closeQueue(): Promise<void> {
  const open = plans.take();
  if (open) await withinLimit(open.queue.close()).finally(open.close);
}

/** ioredis waits for a lost server for ever, and a request must not. */
function withinLimit<T>(call: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The queue does not answer')), 5000);
    call.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
