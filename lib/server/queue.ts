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

/** Plans have a queue to themselves, so that no other work keeps a planner waiting. */
export const QUEUES = ['plans', 'jobs'] as const;
export type QueueName = (typeof QUEUES)[number];

/** A job carries an id alone. Its inputs are in Postgres. */
export const payloadSchema = z.object({ id: z.string() });
type Payload = z.infer<typeof payloadSchema>;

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

const open = shared('queues', () => new Map<QueueName, { queue: Queue<Payload>; close: () => void }>());

function queueOf(name: QueueName): Queue<Payload> {
  const known = open.get().get(name);
  if (known) return known.queue;
  const { connection, close } = queueConnection();
  const queue = new Queue<Payload>(name, {
    connection,
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  });
  queue.on('error', (error) => log.warn({ err: error }, 'queue error'));
  open.get().set(name, { queue, close });
  return queue;
}

/** Queueing the same attempt twice adds nothing. */
export async function enqueue(name: QueueName, { id, attempt }: { id: string; attempt: number }): Promise<void> {
  await withinLimit(queueOf(name).add(name, { id }, { jobId: `run-${id}-${attempt}` }));
}

/** For a row that was just saved. If the queue is down, a worker queues it later. */
export async function enqueueSoon(name: QueueName, row: { id: string; attempt: number }): Promise<void> {
  await enqueue(name, row).catch((error: unknown) => log.warn({ err: error, id: row.id }, 'could not queue work'));
}

export function countWorkers(): Promise<number> {
  return withinLimit(queueOf('plans').getWorkersCount());
}

export async function closeQueue(): Promise<void> {
  await Promise.all(
    [...(open.take()?.values() ?? [])].map(({ queue, close }) => withinLimit(queue.close()).finally(close)),
  );
}

/** ioredis waits for a lost server for ever, and a request must not. */
function withinLimit<T>(call: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The queue does not answer')), 5000);
    call.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
