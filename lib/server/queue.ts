import {
  type BackendFactory,
  type ConnectionOptions,
  createPostgresBackend,
  FlowProducer,
  Queue,
  setDefaultBackendFactory,
} from 'bullmq';
import { Redis } from 'ioredis';
import * as z from 'zod';
import { databaseUrl } from './db/client';
import { log } from './log';
import { shared } from './shared';
import type { QueueName } from './views/system';

/** A job names a row. Its inputs are in Postgres. */
export const payloadSchema = z.object({
  table: z.enum(['plan', 'job']),
  id: z.string(),
  attempt: z.number().optional(),
});
export type Payload = z.infer<typeof payloadSchema>;

/** A plan, or with a `kind`, a job. */
interface Row {
  id: string;
  attempt: number;
  kind?: string;
}

export const QUEUE_OF_KIND: Record<string, QueueName> = {
  'plan-part': 'plans',
  widths: 'jobs',
  'demo-history': 'jobs',
  research: 'research',
};
const TIDY = { removeOnComplete: true, removeOnFail: true };
const ANSWER_MS = 4000;

/** The queue lives in Postgres, or in Redis when REDIS_URL is set. */
export function queueConnection(): { connection: ConnectionOptions; close: () => void } {
  const redisUrl = process.env.REDIS_URL;
  if (redisUrl) {
    const redis = new Redis(redisUrl, { maxRetriesPerRequest: null, retryStrategy: () => 500 });
    redis.on('error', logQueueError);
    return { connection: redis, close: () => redis.disconnect() };
  }
  // BullMQ's types follow the default back end, which they take to be Redis.
  setDefaultBackendFactory(createPostgresBackend as unknown as BackendFactory);
  return {
    connection: { connectionString: databaseUrl(), migrate: true, max: 3 } as ConnectionOptions,
    close: () => {},
  };
}

let lastLogged = 0;

/** An outage fails every connection again and again, and one line in a while says all. */
export function logQueueError(error: Error): void {
  if (Date.now() - lastLogged < 5000) return;
  lastLogged = Date.now();
  log.warn({ cause: error.message || String(error) }, 'cannot reach the queue');
}

const open = shared('queues', () => new Map<string, { client: Queue | FlowProducer; close: () => void }>());

/** A client that has failed is dropped, since one that could not connect at first never tries again. */
async function using<Client extends Queue | FlowProducer, T>(
  name: string,
  create: (connection: ConnectionOptions) => Client,
  call: (client: Client) => Promise<T>,
): Promise<T> {
  const clients = open.get();
  let known = clients.get(name);
  if (!known) {
    const { connection, close } = queueConnection();
    known = { client: create(connection), close };
    (known.client as Queue).on('error', logQueueError);
    clients.set(name, known);
  }
  try {
    return await withinLimit(call(known.client as Client));
  } catch (error) {
    if (clients.get(name) === known) {
      clients.delete(name);
      void withinLimit(known.client.close()).catch(logQueueError).finally(known.close);
    }
    throw error;
  }
}

function inQueue<T>(name: QueueName, call: (queue: Queue<Payload>) => Promise<T>): Promise<T> {
  return using(name, (connection) => new Queue<Payload>(name, { connection }), call);
}

function messageFor({ id, attempt, kind }: Row): { queueName: QueueName; name: string; data: Payload; opts: object } {
  return {
    queueName: kind ? QUEUE_OF_KIND[kind] : 'plans',
    name: kind ?? 'plan',
    data: { table: kind ? 'job' : 'plan', id, attempt },
    opts: { ...TIDY, jobId: `run-${id}-${attempt}` },
  };
}

/** Queueing the same attempt twice adds nothing. */
export async function enqueue(row: Row): Promise<void> {
  const { queueName, name, data, opts } = messageFor(row);
  await inQueue(queueName, (queue) => queue.add(name, data, opts));
}

/** For a row that was just saved. If the queue is down, a worker queues it later. */
export async function enqueueSoon(row: Row): Promise<void> {
  await enqueue(row).catch(logQueueError);
}

/** Queues the parts, and their parent to follow the last of them. Should the flow be lost, a worker's sweep does the same. */
export async function enqueueFlow(queueName: QueueName, parent: Payload, parts: Row[]): Promise<void> {
  const children = parts
    .map(messageFor)
    .map((child) => ({ ...child, opts: { ...child.opts, removeDependencyOnFailure: true } }));
  await using(
    'flows',
    (connection) => new FlowProducer({ connection }),
    (flows) => flows.add({ queueName, name: 'gather', data: parent, opts: TIDY, children }),
  ).catch(logQueueError);
}

/** Throws unless the queue answers. */
export async function reachQueue(): Promise<void> {
  await inQueue('plans', (queue) => queue.getWaitingCount());
}

export async function closeQueue(): Promise<void> {
  await Promise.all(
    [...(open.take()?.values() ?? [])].map(({ client, close }) => withinLimit(client.close()).finally(close)),
  );
}

/** ioredis waits for a lost server for ever, and a request must not. */
function withinLimit<T>(call: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The queue does not answer')), ANSWER_MS);
    call.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
