import { rmSync } from 'node:fs';
import { PASSWORD, scratchFolder, startSkelp } from '@/e2e/support/skelp';
import { closeDatabase, db } from '@/lib/server/db/client';
import type { Actor } from '@/lib/server/permissions';
import { closeQueue } from '@/lib/server/queue';
import { runningPostgres } from '@/lib/server/runtime/embedded-postgres';
import { createFirstAdmin } from '@/lib/server/users';

export interface RunningMill {
  url: string;
  admin: Actor;
  cookie: string;
  /** A request under /api/v1 as the admin, read to its end. Throws unless it succeeds. */
  call(path: string, init?: RequestInit): Promise<Buffer>;
}

/** Runs `measure` against a real `skelp start` on a scratch folder, whose database this process can reach too. */
export async function withRunningMill(measure: (mill: RunningMill) => Promise<void>): Promise<void> {
  const folder = scratchFolder();
  const skelp = await startSkelp({ SKELP_DATA_DIR: folder });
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
    await measure({ url: skelp.url, admin: await db().user.findFirstOrThrow(), cookie, call });
  } finally {
    await closeQueue();
    await closeDatabase();
    await skelp.stop();
    rmSync(folder, { recursive: true });
  }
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
