import { closeDatabase } from '@/lib/server/db/client';
import { closeQueue } from '@/lib/server/queue';
import { upgrade } from '@/lib/server/runtime/database';
import { runningPostgres } from '@/lib/server/runtime/embedded-postgres';
import { runService } from '@/lib/server/runtime/lifecycle';
import { dataFolder } from '@/lib/server/runtime/paths';
import { StartupError } from '@/lib/server/startup-error';
import { startWorker } from '@/workers/worker';

export function worker(): Promise<void> {
  return runService(async (onStop) => {
    const url = process.env.DATABASE_URL || (await runningPostgres(dataFolder()));
    if (!url)
      throw new StartupError(`No Skelp is running on ${dataFolder()}. Run "skelp start" first, or set DATABASE_URL.`);
    process.env.DATABASE_URL = url;
    await upgrade(url);
    onStop(closeDatabase);
    onStop(closeQueue);
    onStop(await startWorker());
    console.log('The worker is waiting for plans. Ctrl-C stops it.');
  });
}
