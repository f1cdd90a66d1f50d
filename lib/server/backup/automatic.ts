import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { db } from '../db/client';
import { log } from '../log';
import { dataFolder } from '../runtime/paths';
import { wholeSetting } from '../runtime/settings';
import { StartupError } from '../startup-error';
import { LAST_BACKUP } from '../system';
import { writeBackup } from './write';

type Occasion = 'daily' | 'before-migration' | 'manual';

const DAY_MS = 86_400_000;
const CHECK_MS = 600_000;

const folder = (): string => resolve(process.env.SKELP_BACKUP_DIR || join(dataFolder(), 'backups'));
const kept = (): number => wholeSetting('SKELP_BACKUPS_KEPT', 7);

/** The newest first. */
async function backupsOf(occasion: Occasion): Promise<string[]> {
  const names = await readdir(folder()).catch(() => []);
  const ours = new RegExp(`^skelp-[\\dTZ]+-${occasion}\\.backup\\.gz$`);
  return names
    .filter((name) => ours.test(name))
    .sort()
    .reverse()
    .map((name) => join(folder(), name));
}

/** Writes a backup into the backup folder, and thins out the older ones unless a person asked for them. */
export async function backUp(url: string, occasion: Occasion): Promise<string> {
  await mkdir(folder(), { recursive: true, mode: 0o700 }).catch((error: Error) => {
    throw new StartupError(`Cannot use the backup folder: ${error.message}. Set SKELP_BACKUP_DIR to another.`);
  });
  const path = join(folder(), `skelp-${new Date().toISOString().replace(/[-:.]/g, '')}-${occasion}.backup.gz`);
  await writeBackup(url, path);
  if (occasion !== 'manual')
    for (const old of (await backupsOf(occasion)).slice(kept())) await rm(old, { force: true });
  log.info({ path }, 'wrote a backup');
  return path;
}

export async function backUpBeforeMigration(url: string): Promise<void> {
  if (kept() > 0) await backUp(url, 'before-migration');
}

export async function backUpIfDue(url: string): Promise<void> {
  const [newest] = await backupsOf('daily');
  // An empty mill's backups must not push out those of a database that was lost.
  if ((newest && Date.now() - (await stat(newest)).mtimeMs < DAY_MS) || (await db().user.count()) === 0) return;
  const outcome = await backUp(url, 'daily').then(
    (path) => ({ path }),
    ({ message }: Error) => ({ path: folder(), error: message }),
  );
  if ('error' in outcome) log.error(outcome, 'the daily backup failed');
  const value = { at: new Date().toISOString(), ...outcome };
  await db().setting.upsert({ where: { key: LAST_BACKUP }, create: { key: LAST_BACKUP, value }, update: { value } });
}

/** Returns the function that ends them. */
export function startDailyBackups(url: string): () => Promise<void> {
  if (kept() === 0) return async () => {};
  let running = Promise.resolve();
  const check = (): void => {
    running = running
      .then(() => backUpIfDue(url))
      .catch((error: unknown) => log.warn({ err: error }, 'could not check the backups'));
  };
  check();
  const timer = setInterval(check, CHECK_MS);
  return () => {
    clearInterval(timer);
    return running;
  };
}
