import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { appliedMigrations, applyMigration, type Migration, migrationsIn, withMigrationLock } from '../db/migrate';
import { StartupError } from '../startup-error';
import { damaged, END_OF_TABLE, FORMAT_VERSION, type Header, headerSchema, linesOf } from './format';
import { copyTarget, tablesOf } from './write';

const BATCH_LINES = 500;

/** Loads a backup into a database with no users, wholly or not at all. The caller then migrates it further. */
export async function restoreBackup(url: string, path: string): Promise<Header> {
  const lines = linesOf(path);
  try {
    const header = headerIn(path, (await lines.next()).value);
    const migrations = migrationsIn().slice(0, header.migrations.length);
    if (header.version > FORMAT_VERSION || String(migrations.map(({ name }) => name)) !== String(header.migrations))
      throw new StartupError(`${path} was written by a newer Skelp (${header.skelp}). Upgrade Skelp to restore it.`);
    await withMigrationLock(url, async (client) => {
      await client.query('BEGIN');
      await buildTables(client, migrations);
      // Coils and plans refer to each other, so no order of loading would satisfy the foreign keys.
      const { rows: keys } = await client.query(`
        SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
               format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
        FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`);
      for (const { drop } of keys) await client.query(drop);
      for (const table of header.tables)
        await pipeline(rowsIn(path, lines), client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)));
      if (!(await lines.next()).done) throw damaged(path);
      for (const { add } of keys) await client.query(add);
      for (const [name, value] of Object.entries(header.sequences))
        await client.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
      await client.query('COMMIT; ANALYZE');
    });
    return header;
  } catch (error) {
    throw error instanceof pg.DatabaseError
      ? new StartupError(`Postgres refused the backup: ${error.message}. Nothing was restored.`)
      : error;
  } finally {
    await lines.return(undefined);
  }
}

function headerIn(path: string, line?: Buffer): Header {
  try {
    return headerSchema.parse(JSON.parse(String(line)));
  } catch {
    throw damaged(path);
  }
}

async function* rowsIn(path: string, lines: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  const batch: Buffer[] = [];
  for (;;) {
    const { done, value } = await lines.next();
    if (done) throw damaged(path);
    if (value.equals(END_OF_TABLE)) break;
    if (batch.push(value) === BATCH_LINES || value.length > 2 ** 16) yield Buffer.concat(batch.splice(0));
  }
  if (batch.length > 0) yield Buffer.concat(batch);
}

/** A Skelp that was started and never set up leaves tables, which are emptied if they are those of the backup. */
async function buildTables(client: pg.Client, migrations: Migration[]): Promise<void> {
  const [applied, tables] = [await appliedMigrations(client), await tablesOf(client)];
  const isUnused =
    applied.length === 0
      ? tables.length === 0
      : applied.length <= migrations.length && (await client.query('SELECT FROM "User" LIMIT 1')).rowCount === 0;
  if (!isUnused)
    throw new StartupError(
      'The database is not empty. Set SKELP_DATA_DIR to a new folder, or DATABASE_URL to a new database.',
    );
  for (const migration of migrations.slice(applied.length)) await applyMigration(client, migration);
  await client.query('TRUNCATE "Setting", "User" CASCADE');
  if (tables.some(({ name }) => name === 'Quota')) await client.query('TRUNCATE "Quota"');
}
