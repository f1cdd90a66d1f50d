import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { version } from '@/package.json';
import { appliedMigrations, withClient } from '../db/migrate';
import { StartupError } from '../startup-error';
import { END_OF_TABLE, FORMAT_VERSION, type Header } from './format';

export function copyTarget({ name, columns }: Header['tables'][number]): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier)})`;
}

/** Skelp's own, without the history of migrations. The queue's are in another schema, and are rebuilt from these. */
export async function tablesOf(client: pg.Client): Promise<Header['tables']> {
  const { rows } = await client.query(`
    SELECT relname::text AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND relname <> '_prisma_migrations'
    GROUP BY relname ORDER BY relname`);
  return rows;
}

/** Writes one snapshot of the database while it is in use. The file gets its name only when it is whole. */
export function writeBackup(url: string, path: string): Promise<void> {
  return withClient(url, async (client) => {
    await client.query(
      "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = 'ISO'; SET LOCAL extra_float_digits = 3",
    );
    const migrations = (await appliedMigrations(client)).map(({ name }) => name);
    if (migrations.length === 0) throw new StartupError('The database holds no Skelp data to back up.');
    const sequences = await client.query(
      'SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL',
    );
    const header: Header = {
      format: 'skelp-backup',
      version: FORMAT_VERSION,
      skelp: version,
      createdAt: new Date().toISOString(),
      migrations,
      tables: await tablesOf(client),
      sequences: Object.fromEntries(sequences.rows.map((row) => [row.sequencename, row.last_value])),
    };
    async function* content(): AsyncGenerator<Buffer | string> {
      yield `${JSON.stringify(header)}\n`;
      for (const table of header.tables) {
        yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
        yield END_OF_TABLE;
      }
    }
    const draft = `${path}.${process.pid}.part`;
    try {
      // It holds password hashes and the key that signs sessions.
      await pipeline(content, createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
      await rename(draft, path);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {});
      throw new StartupError(`Cannot write the backup ${path}: ${(error as Error).message}`);
    }
  });
}
