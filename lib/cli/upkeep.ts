import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { backUp } from '@/lib/server/backup/automatic';
import { restoreBackup } from '@/lib/server/backup/restore';
import { writeBackup } from '@/lib/server/backup/write';
import { migrate } from '@/lib/server/db/migrate';
import { existingDatabase, ownDatabase, upgrade } from '@/lib/server/runtime/database';
import { withCleanUp } from '@/lib/server/runtime/lifecycle';
import { StartupError } from '@/lib/server/startup-error';
import { recoverAccount } from '@/lib/server/users';

export function backup(file?: string): Promise<void> {
  if (file && existsSync(file)) throw new StartupError(`${file} already exists. Name a new file.`);
  return withCleanUp(async (onStop) => {
    const url = await existingDatabase(onStop);
    if (file) await writeBackup(url, file);
    console.log(file ? resolve(file) : await backUp(url, 'manual'));
  });
}

export function restore(file: string): Promise<void> {
  return withCleanUp(async (onStop) => {
    const url = await ownDatabase(onStop);
    const { createdAt } = await restoreBackup(url, file);
    await migrate(url);
    console.log(`Restored the backup of ${createdAt}. Run "skelp start" to use it.`);
  });
}

export function resetPassword(email: string): Promise<void> {
  return withCleanUp(async (onStop) => {
    await upgrade(await existingDatabase(onStop));
    console.log(`The new password of ${email} is: ${await recoverAccount(email)}\nChange it after signing in.`);
  });
}
