import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { projectRoot } from '../runtime/paths';
import { StartupError } from '../startup-error';

/** The key that Prisma's own migrate command locks. */
const PRISMA_LOCK = 72707369;

const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export function migrationsIn(folder: string = join(projectRoot(), 'prisma', 'migrations')): Migration[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => {
      // A checkout on Windows may change the line ends, and must not change the checksum.
      const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/**
 * Applies the migrations that the database lacks, each wholly or not at all, and returns their names.
 * It keeps Prisma's history table as Prisma does, but needs no schema engine, which is a download.
 * `beforeChange` runs first if there is existing data to migrate.
 */
export function migrate(
  url: string,
  folder?: string,
  beforeChange?: (url: string) => Promise<void>,
): Promise<string[]> {
  const migrations = migrationsIn(folder);
  return withMigrationLock(url, async (client) => {
    const applied = await appliedMigrations(client);
    for (const { name, checksum } of applied) {
      const known = migrations.find((migration) => migration.name === name);
      if (!known)
        throw new StartupError(
          `The database was written by a newer Skelp (it has the migration ${name}). Upgrade Skelp to open it.`,
        );
      if (known.checksum !== checksum)
        throw new StartupError(`The migration ${name} has changed since it was applied to this database.`);
    }
    const pending = migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
    if (applied.length > 0 && pending.length > 0) await beforeChange?.(url);
    for (const migration of pending) {
      await client.query('BEGIN');
      await applyMigration(client, migration);
      await client.query('COMMIT');
    }
    return pending.map(({ name }) => name);
  });
}

export async function appliedMigrations(client: pg.Client): Promise<Omit<Migration, 'sql'>[]> {
  if (!(await client.query("SELECT to_regclass('_prisma_migrations') AS history")).rows[0].history) return [];
  const { rows } = await client.query(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY 1',
  );
  return rows;
}

export async function applyMigration(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  await client.query(HISTORY_TABLE);
  await client.query(sql);
  await client.query(
    'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
    [randomUUID(), checksum, name],
  );
}

export function withMigrationLock<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  return withClient(url, async (client) => {
    await client.query('SELECT pg_advisory_lock($1)', [PRISMA_LOCK]);
    return work(client);
  });
}

/** Closing the connection afterwards also undoes an unfinished transaction and frees its locks. */
export async function withClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url);
  // A lost connection fails the query under way, and must not end the process as well.
  client.on('error', () => {});
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    await client.connect();
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartupError(`Cannot connect to the database: ${message || code}. Check DATABASE_URL.`);
  }
}
