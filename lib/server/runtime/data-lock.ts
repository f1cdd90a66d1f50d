import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { StartupError } from '../startup-error';
import { isListening, LOOPBACK } from './ports';

/**
 * Claims the data folder for this process, and returns the function that frees it. Process ids are
 * reused after a crash or a reboot, so the holder keeps a port open and its claim ends with that port.
 */
export async function lockDataFolder(folder: string): Promise<() => void> {
  const path = join(folder, 'skelp.lock');
  const beacon = createServer((socket) => socket.destroy()).unref();
  await once(beacon.listen(0, LOOPBACK), 'listening');
  const { port } = beacon.address() as AddressInfo;

  while (!claim(folder, path, `${process.pid} ${port}`)) {
    const [holder, holderPort] = readFileSync(path, 'utf8').split(' ').map(Number);
    if (holderPort > 0 && holderPort !== port && (await isListening(holderPort))) {
      beacon.close();
      throw new StartupError(
        `Another Skelp (process ${holder}) is using ${folder}. Stop it, or set SKELP_DATA_DIR to another folder.`,
      );
    }
    rmSync(path, { force: true });
  }
  return () => {
    rmSync(path, { force: true });
    beacon.close();
  };
}

function claim(folder: string, path: string, holder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, holder, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    throw new StartupError(`Cannot use the data folder: ${message}. Set SKELP_DATA_DIR to another.`);
  }
}
