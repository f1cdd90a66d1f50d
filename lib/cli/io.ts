import { readFileSync } from 'node:fs';
import { describeFault, type Fault, InputError, inEnglish, refuse } from '@/lib/faults';

const REDRAW_MS = 250;

/** Reads and parses a file, putting its name before each fault and notice. */
export async function readInput<T extends { notices: Fault[] }>(
  path: string,
  parse: (bytes: Uint8Array) => T | Promise<T>,
): Promise<T> {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    return refuse('unreadableFile', { values: { path, cause: (error as NodeJS.ErrnoException).code ?? '' } });
  }
  try {
    const parsed = await parse(bytes);
    for (const notice of parsed.notices) console.error(`${path}: ${describeFault(notice, inEnglish)}`);
    return parsed;
  } catch (error) {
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
