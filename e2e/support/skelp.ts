import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const PASSWORD = 'correct horse battery';

export function scratchFolder() {
  return mkdtempSync(join(tmpdir(), 'skelp-test-'));
}

/** Runs the real command line. Settings from the developer's shell are dropped, so a test never meets real data. */
export function spawnSkelp(args: string[], settings: Record<string, string>, entry = 'bin/skelp.js') {
  const env = {
    ...process.env,
    DATABASE_URL: '',
    REDIS_URL: '',
    SKELP_URL: '',
    SKELP_BACKUP_DIR: '',
    // Beside the FORCE_COLOR that Playwright sets, it makes Node print a warning.
    NO_COLOR: undefined,
    HOST: '',
    PORT: '0',
    ...settings,
  };
  const child = spawn(process.execPath, [entry, ...args], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'close').then(([code]) => code as number | null);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  return {
    exited,
    pid: child.pid,
    output: () => output,
    printed: (text: string) =>
      new Promise<void>((resolve, reject) => {
        child.stdout.on('data', () => output.includes(text) && resolve());
        exited.then(() => reject(new Error(`skelp ${args} ended early:\n${output}`)));
      }),
    stop: (signal: NodeJS.Signals = 'SIGINT') => {
      child.kill(signal);
      return exited;
    },
  };
}

export async function startWorker(settings: Record<string, string>) {
  const worker = spawnSkelp(['worker'], settings);
  await worker.printed('waiting for plans');
  return worker;
}

export async function startSkelp(settings: Record<string, string>, flags: string[] = [], entry?: string) {
  const skelp = spawnSkelp(['start', ...flags], settings, entry);
  await skelp.printed('Ctrl-C');
  const url = /running at (\S+)/.exec(skelp.output())?.[1] ?? '';
  return { ...skelp, url, setupLink: /\S+setup\?token=\S+/.exec(skelp.output())?.[0] };
}
