import { PrismaPg } from '@prisma/adapter-pg';
import { InputError } from '@/lib/faults';
import { log } from '../log';
import { shared } from '../shared';
import { type Prisma, PrismaClient } from './generated/client';

export type Transaction = Prisma.TransactionClient;

export function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error('DATABASE_URL is not set. `skelp start` sets it for the embedded database.');
  return url;
}

const client = shared('database', () => {
  // Prisma writes times without a zone, so the session must be in UTC whatever the server's default is.
  // Helper processes and compiling cost a query on a mill's tables more than they save, once others are waiting.
  const options = '-c TimeZone=UTC -c max_parallel_workers_per_gather=0 -c jit=off';
  const pool = { connectionString: databaseUrl(), connectionTimeoutMillis: 5000, options };
  const adapter = new PrismaPg(pool, {
    onPoolError: (error) => log.warn({ cause: error.message }, 'lost a database connection'),
    onConnectionError: (error) => log.warn({ cause: error.message }, 'lost a database connection'),
  });
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 10_000, timeout: 120_000 } });
});

export const db: () => PrismaClient = client.get;

export async function closeDatabase(): Promise<void> {
  await client.take()?.$disconnect();
}

const OUTAGE =
  /\b(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|P100[128]|P1017|57P0[123]|08\d{3})\b|connection (terminated|error|timeout)|timeout exceeded when trying to connect|closed the connection|database system is|terminating connection|not queryable|reach database server|DatabaseNotReachable|ConnectionClosed/i;

/** Whether the database could not be reached, as opposed to refusing what it was asked. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error) || error instanceof InputError) return false;
  return OUTAGE.test(`${(error as NodeJS.ErrnoException).code} ${error.message}`) || isOutage(error.cause);
}

/** Our records are plain data, which Prisma's type for JSON cannot see in an interface. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

/** Runs `work` in a transaction, one at a time among all that name the same lock. */
export function exclusively<T>(lock: string, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${lock}))`;
    return work(tx);
  });
}

/** Every change to orders, stock, settings and the life of a plan takes this one lock, so each sees all that went before. */
export function changingMill<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return exclusively('mill', work);
}

/** Postgres takes only so many parameters in one statement. */
export function inBatches<T>(values: T[], size = 2000): T[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, batch) =>
    values.slice(batch * size, (batch + 1) * size),
  );
}
