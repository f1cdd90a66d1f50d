import { closeDatabase } from '@/lib/server/db/client';
import { migrate } from '@/lib/server/db/migrate';
import { closeQueue } from '@/lib/server/queue';
import { completeRegisters } from '@/lib/server/registers/all';
import { lockDataFolder } from '@/lib/server/runtime/data-lock';
import { startEmbeddedPostgres } from '@/lib/server/runtime/embedded-postgres';
import { runService } from '@/lib/server/runtime/lifecycle';
import { dataFolder } from '@/lib/server/runtime/paths';
import { LOOPBACK } from '@/lib/server/runtime/ports';
import { openWebServer } from '@/lib/server/runtime/web-server';
import { setupToken } from '@/lib/server/users';
import { startWorker } from '@/workers/worker';

export function start(): Promise<never> {
  return runService(async (onStop) => {
    const web = await openWebServer(process.env.HOST || LOOPBACK, process.env.PORT || '3000');
    const folder = process.env.DATABASE_URL ? undefined : dataFolder();
    if (folder) {
      onStop(await lockDataFolder(folder));
      const postgres = await startEmbeddedPostgres(folder);
      onStop(postgres.stop);
      process.env.DATABASE_URL = postgres.url;
    }
    await migrate(process.env.DATABASE_URL as string);
    onStop(closeDatabase);
    await completeRegisters();
    onStop(closeQueue);
    onStop(await startWorker());
    onStop(web.close);
    const token = await setupToken();
    await web.serveApp();

    const address = process.env.SKELP_URL?.replace(/\/$/, '') || web.address;
    const lines = [
      `Skelp is running at ${address}`,
      `Its data is in ${folder ?? 'the database at DATABASE_URL'}. Ctrl-C stops it.`,
    ];
    if (token) lines.push('', 'Open this link to create the admin. It works once:', `${address}/setup?token=${token}`);
    console.log(lines.join('\n'));
  });
}
