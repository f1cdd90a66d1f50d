import { startDailyBackups } from '@/lib/server/backup/automatic';
import { closeQueue } from '@/lib/server/queue';
import { completeRegisters } from '@/lib/server/registers/all';
import { ownDatabase, upgrade } from '@/lib/server/runtime/database';
import { runService } from '@/lib/server/runtime/lifecycle';
import { dataFolder } from '@/lib/server/runtime/paths';
import { LOOPBACK } from '@/lib/server/runtime/ports';
import { publicOrigin } from '@/lib/server/runtime/settings';
import { openWebServer } from '@/lib/server/runtime/web-server';
import { setupToken } from '@/lib/server/users';
import { startWorker } from '@/workers/worker';

export function start({ worker }: { worker: boolean }): Promise<void> {
  return runService(async (onStop) => {
    const web = await openWebServer(process.env.HOST || LOOPBACK, process.env.PORT || '3000');
    const place = process.env.DATABASE_URL ? 'the database at DATABASE_URL' : dataFolder();
    const url = await ownDatabase(onStop);
    await upgrade(url);
    await completeRegisters();
    onStop(closeQueue);
    onStop(startDailyBackups(url));
    if (worker) onStop(await startWorker());
    onStop(web.close);
    const token = await setupToken();
    await web.serveApp();

    const address = publicOrigin() ?? web.address;
    const lines = [`Skelp is running at ${address}`, `Its data is in ${place}. Ctrl-C stops it.`];
    if (token) lines.push('', 'Open this link to create the admin. It works once:', `${address}/setup?token=${token}`);
    console.log(lines.join('\n'));
  });
}
