import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** A browser from SKELP_BROWSER or the system, or else the one that ships inside an npm package. Nothing is downloaded. */
export async function browserOptions() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.SKELP_BROWSER || [...onPath, ...ELSEWHERE].find((path) => existsSync(path));
  if (installed) return { executablePath: installed };
  if (process.platform !== 'linux') throw new Error('No Chrome or Chromium was found. Set SKELP_BROWSER to its path.');

  const { default: chromium, inflate } = await import('@sparticuz/chromium');
  const packed = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '..', 'bin');
  // The libraries that a bare server lacks.
  const libraries = join(await inflate(join(packed, 'al2023.tar.br')), 'lib');
  const executablePath = await chromium.executablePath();
  return {
    executablePath,
    env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_PATH: join(tmpdir(), 'fonts') },
  };
}
