import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** Finds a name from the "imports" of package.json, from source and from a bundle alike. */
export function resolveEntry(name: string): string {
  return createRequire(import.meta.url).resolve(name);
}

export function projectRoot(): string {
  return dirname(resolveEntry('#package'));
}

export function dataFolder(): string {
  return resolve(process.env.SKELP_DATA_DIR || join(homedir(), '.skelp'));
}
