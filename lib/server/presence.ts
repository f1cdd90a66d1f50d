import { availableParallelism, hostname } from 'node:os';
import pg from 'pg';
import { databaseUrl, db } from './db/client';
import type { SystemView } from './views/system';

export interface Presence {
  /** To be called every few seconds. */
  renew(): Promise<void>;
  close(): Promise<void>;
}

/**
 * A worker shows that it is alive by a connection under its name, which goes the moment that it is killed.
 * BullMQ's own count misses a busy worker after Postgres restarts.
 */
export function openPresence(): Presence {
  const pool = new pg.Pool({
    connectionString: databaseUrl(),
    application_name: `skelp-worker ${process.pid} ${availableParallelism()} ${hostname()}`,
    max: 1,
    idleTimeoutMillis: 0,
    connectionTimeoutMillis: 5000,
  });
  // The next renewal connects again.
  pool.on('error', () => {});
  return { renew: async () => void (await pool.query('SELECT 1')), close: () => pool.end() };
}

export async function liveWorkers(): Promise<SystemView['workers']> {
  // A machine that loses power closes no connection, so a worker must also have been heard from lately.
  const rows = await db().$queryRaw<{ id: string; name: string; since: Date }[]>`
    SELECT pid::text AS id, application_name AS name, backend_start AS since FROM pg_stat_activity
    WHERE datname = current_database() AND application_name LIKE 'skelp-worker %' AND state_change > now() - interval '20 seconds'
    ORDER BY backend_start`;
  return rows.map(({ id, name, since }) => {
    const [, pid, cores, host] = name.split(' ');
    return { id, host, pid: Number(pid), cores: Number(cores), startedAt: since.toISOString() };
  });
}
