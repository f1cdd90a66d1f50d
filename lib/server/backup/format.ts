import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import * as z from 'zod';
import { StartupError } from '../startup-error';

/** A backup is gzipped text: this header as one line of JSON, then each of its tables in Postgres's COPY format. */
export const headerSchema = z.object({
  format: z.literal('skelp-backup'),
  version: z.number(),
  skelp: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  /** The last value that each has given out. */
  sequences: z.record(z.string(), z.string().regex(/^\d+$/)),
});
export type Header = z.infer<typeof headerSchema>;

export const FORMAT_VERSION = 1;
export const END_OF_TABLE = Buffer.from('\\.\n');
const NEWLINE = 10;
/** Postgres holds no longer row. */
const LONGEST_LINE = 2 ** 30;

/** Each with its line end. Reading to the end checks the file against its checksum. */
export async function* linesOf(path: string): AsyncGenerator<Buffer> {
  let [held, heldBytes]: [Buffer[], number] = [[], 0];
  try {
    for await (const chunk of pipeline(createReadStream(path), createGunzip(), () => {}) as AsyncIterable<Buffer>) {
      let from = 0;
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, from)) {
        yield Buffer.concat([...held, chunk.subarray(from, end + 1)]);
        [held, heldBytes, from] = [[], 0, end + 1];
      }
      held.push(chunk.subarray(from));
      heldBytes += chunk.length - from;
      if (heldBytes > LONGEST_LINE) throw damaged(path);
    }
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new StartupError(`Cannot read the backup: ${message}`) : damaged(path);
  }
}

export function damaged(path: string): StartupError {
  return new StartupError(`${path} is not a Skelp backup, or is damaged or cut off. Nothing was restored.`);
}
