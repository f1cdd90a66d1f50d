import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PASSWORD, scratchFolder, startSkelp } from '@/e2e/support/skelp';
import { closeDatabase, db } from '@/lib/server/db/client';
import type { Actor } from '@/lib/server/permissions';
import { closeQueue } from '@/lib/server/queue';
import { runningPostgres } from '@/lib/server/runtime/embedded-postgres';
import { createFirstAdmin } from '@/lib/server/users';
import { isActive, type RunHeader } from '@/lib/server/views/runs';

export interface RunningMill {
  url: string;
  folder: string;
  admin: Actor;
  /** A request under /api/v1 as the admin, read to its end. Throws unless it succeeds. */
  call(path: string, init?: RequestInit): Promise<Buffer>;
}

/** Runs `measure` against a real `skelp start` on a scratch folder, whose database this process can reach too. */
export async function withRunningMill(
  measure: (mill: RunningMill) => Promise<void>,
  flags: string[] = [],
): Promise<void> {
  const folder = scratchFolder();
  const skelp = await startSkelp({ SKELP_DATA_DIR: folder }, flags);
  try {
    Object.assign(process.env, { DATABASE_URL: await runningPostgres(folder), REDIS_URL: '' });
    const person = { email: 'admin@mill.example', password: PASSWORD };
    await createFirstAdmin(skelp.setupLink?.split('token=')[1] ?? '', { name: 'Mill admin', ...person });
    const signedIn = await fetch(`${skelp.url}/api/auth/sign-in/email`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', origin: skelp.url },
      body: JSON.stringify(person),
    });
    const [cookie] = signedIn.headers.getSetCookie()[0].split(';');
    const call = async (path: string, init?: RequestInit): Promise<Buffer> => {
      const response = await fetch(new URL(path, `${skelp.url}/api/v1/`), { ...init, headers: { cookie } });
      const body = Buffer.from(await response.arrayBuffer());
      if (!response.ok) throw new Error(`${path} answered ${response.status}: ${body.subarray(0, 300)}`);
      return body;
    };
    await measure({ url: skelp.url, folder, admin: await db().user.findFirstOrThrow(), call });
  } finally {
    await closeQueue();
    await closeDatabase();
    await skelp.stop();
    rmSync(folder, { recursive: true });
  }
}

/** Launches a plan or a job, and gives it once it has ended. */
export async function runToEnd<Run extends RunHeader>(
  { call }: RunningMill,
  list: string,
  request: object,
): Promise<Run> {
  let run: Run = JSON.parse(String(await call(list, { method: 'POST', body: JSON.stringify(request) })));
  while (isActive(run)) {
    await sleep(500);
    [run] = JSON.parse(String(await call(`${list}?number=${run.number}`))).items;
  }
  if (run.state === 'failed') throw new Error(`It failed: ${JSON.stringify(run.failure)}`);
  return run;
}

export async function stock({ call }: RunningMill, lists: Record<string, object[]>): Promise<void> {
  for (const [name, items] of Object.entries(lists))
    await call(name, { method: 'PUT', body: JSON.stringify({ items }) });
}

export async function millisecondsOf(work: () => Promise<unknown>, runs = 1): Promise<number[]> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    await work();
    times.push(performance.now() - started);
  }
  return times;
}
