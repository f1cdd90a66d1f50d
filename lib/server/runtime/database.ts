import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { backUpBeforeMigration } from '../backup/automatic';
import { closeDatabase } from '../db/client';
import { migrate } from '../db/migrate';
import { StartupError } from '../startup-error';
import { lockDataFolder } from './data-lock';
import { runningPostgres, startEmbeddedPostgres } from './embedded-postgres';
import type { OnStop } from './lifecycle';
import { dataFolder } from './paths';

/** DATABASE_URL, or else an embedded Postgres of this process's own. */
export async function ownDatabase(onStop: OnStop): Promise<string> {
  if (!process.env.DATABASE_URL) {
    onStop(await lockDataFolder(dataFolder()));
    const postgres = await startEmbeddedPostgres(dataFolder());
    onStop(postgres.stop);
    process.env.DATABASE_URL = postgres.url;
  }
  onStop(closeDatabase);
  return process.env.DATABASE_URL;
}

/** The database of a Skelp, whether that is running or not. */
export async function existingDatabase(onStop: OnStop): Promise<string> {
  process.env.DATABASE_URL ||= (await runningPostgres(dataFolder())) ?? '';
  if (!process.env.DATABASE_URL && !existsSync(join(dataFolder(), 'postgres')))
    throw new StartupError(`There is no Skelp data in ${dataFolder()}. Set SKELP_DATA_DIR or DATABASE_URL.`);
  return ownDatabase(onStop);
}

export async function upgrade(url: string): Promise<void> {
  await migrate(url, undefined, backUpBeforeMigration);
}
