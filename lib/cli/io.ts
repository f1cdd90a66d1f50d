import { createReadStream, readFileSync } from 'node:fs';
import { describeFault, type Fault, InputError, inEnglish, refuse } from '@/lib/faults';

const REDRAW_MS = 250;

type Parsed = { notices: Fault[] };

/** Reads and parses a file, putting its name before each fault and notice. */
export function readInput<T extends Parsed>(path: string, parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  return naming(path, () => parse(readFileSync(path)));
}

/** The same, for a file too large to hold. */
export function streamInput<T extends Parsed>(
  path: string,
  parse: (chunks: AsyncIterable<Uint8Array>) => Promise<T>,
): Promise<T> {
  return naming(path, () => parse(createReadStream(path, { highWaterMark: 2 ** 20 })));
}

async function naming<T extends Parsed>(path: string, read: () => T | Promise<T>): Promise<T> {
  try {
    const parsed = await read();
    for (const notice of parsed.notices) console.error(`${path}: ${describeFault(notice, inEnglish)}`);
    return parsed;
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (syscall || code === 'ERR_FS_FILE_TOO_LARGE') refuse('unreadableFile', { values: { path, cause: code } });
    if (error instanceof InputError) error.message = error.message.replace(/^/gm, () => `${path}: `);
    throw error;
  }
}

/** Keeps one line of progress on standard error while `work` runs, if that is a terminal. */
export async function withProgress<T>(work: Promise<T>, line: () => string): Promise<T> {
  if (!process.stderr.isTTY) return work;
  const draw = (text: string): boolean => process.stderr.write(`\r\x1b[K${text}`);
  const timer = setInterval(() => draw(`${process.uptime().toFixed(1)} s  ${line()}`), REDRAW_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    draw('');
  }
}

export function formatted(value: number, decimals = 2): string {
  return value.toLocaleString('en', { maximumFractionDigits: decimals });
}

/** "3 × 157 + 49.78" */
export function stripList(entries: [width: number, copies: number][]): string {
  return entries
    .filter(([, copies]) => copies > 0)
    .map(([width, copies]) => (copies > 1 ? `${copies} × ${width}` : String(width)))
    .join(' + ');
}
