import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../log';
import { StartupError } from '../startup-error';
import { freePort, isListening, LOOPBACK } from './ports';
import { type PostgresTools, postgresTools } from './postgres-tools';

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

const USER = 'skelp';
const WATCH_MS = 3000;
/** Line of postmaster.pid, from 0. */
const PORT_LINE = 3;

const folderIn = (dataFolder: string): string => join(dataFolder, 'postgres');

function urlOf(folder: string, port: number): string {
  return `postgresql://${USER}:${readFileSync(join(folder, 'password'), 'utf8')}@${LOOPBACK}:${port}/postgres`;
}

/** The address of the server that is running on this data folder, if one is. */
export async function runningPostgres(dataFolder: string): Promise<string | undefined> {
  const folder = folderIn(dataFolder);
  const pidFile = join(folder, 'cluster', 'postmaster.pid');
  // A killed server leaves this file behind, so only an answer on its port counts.
  const port = existsSync(pidFile) ? Number(readFileSync(pidFile, 'utf8').split('\n')[PORT_LINE]) : 0;
  return port > 0 && (await isListening(port)) ? urlOf(folder, port) : undefined;
}

/** Starts Postgres on loopback, creating its data on first use. The caller must be the only Skelp on this data folder. */
export async function startEmbeddedPostgres(dataFolder: string): Promise<EmbeddedPostgres> {
  const folder = folderIn(dataFolder);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const tools = await postgresTools(folder);
  const control = (...args: string[]): Promise<void> =>
    tools.run('pg_ctl', [...args, '--pgdata', join(tools.folder, 'cluster'), '--wait']);
  try {
    if (!existsSync(join(folder, 'cluster'))) await createCluster(folder, tools);
    // One that outlived a killed Skelp.
    if (await runningPostgres(dataFolder)) await control('stop', '--mode', 'fast');
    const port = await freePort();
    const settings = `-p ${port} -c listen_addresses=${LOOPBACK} -c unix_socket_directories= -c timezone=UTC`;
    const start = (): Promise<void> =>
      control('start', '--options', settings, '--log', join(tools.folder, 'server.log'));
    await start();
    const stopWatching = keepRunning(port, start);
    const stop = async (): Promise<void> => {
      await stopWatching();
      await control('stop', '--mode', 'fast').finally(tools.release);
    };
    return { url: urlOf(folder, port), stop };
  } catch (error) {
    tools.release();
    throw error instanceof StartupError
      ? error
      : new StartupError(`Cannot start the embedded Postgres in ${folder}: ${(error as Error).message}`);
  }
}

/** Nobody else would start a server that has crashed. It returns on the same port, where its clients look for it. */
function keepRunning(port: number, start: () => Promise<void>): () => Promise<void> {
  let checking: Promise<void> | undefined;
  const check = async (): Promise<void> => {
    if (await isListening(port)) return;
    log.error('the embedded Postgres has stopped, and is being started again');
    await start().catch((error: Error) => log.error({ cause: error.message }, 'the embedded Postgres did not start'));
  };
  const timer = setInterval(() => {
    checking ??= check().finally(() => {
      checking = undefined;
    });
  }, WATCH_MS).unref();
  return async () => {
    clearInterval(timer);
    await checking;
  };
}

/** Made under another name and then renamed, so that an interrupted first start leaves nothing half made. */
async function createCluster(folder: string, tools: PostgresTools): Promise<void> {
  const draft = 'cluster.new';
  rmSync(join(folder, draft), { recursive: true, force: true });
  writeFileSync(join(folder, 'password'), randomBytes(24).toString('hex'), { mode: 0o600 });
  tools.handOver(join(folder, 'password'));
  await tools.run('initdb', [
    ...[
      '--pgdata',
      join(tools.folder, draft),
      '--username',
      USER,
      '--pwfile',
      join(tools.folder, 'password'),
      '--auth',
      'scram-sha-256',
    ],
    // The built-in locale needs nothing from the system, and knows the letter case of every alphabet.
    ...['--encoding', 'UTF8', '--locale-provider', 'builtin', '--builtin-locale', 'C.UTF-8'],
  ]);
  renameSync(join(folder, draft), join(folder, 'cluster'));
}
