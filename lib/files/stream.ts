import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { refuse } from '@/lib/faults';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** At least the first `length` bytes, if there are that many, and then the whole stream as if nothing had been read. */
export async function peek(
  chunks: Chunks,
  length: number,
): Promise<{ head: Buffer; whole: AsyncIterable<Uint8Array> }> {
  const source = (async function* () {
    yield* chunks;
  })();
  const taken: Uint8Array[] = [];
  for (let size = 0; size < length; ) {
    const next = await source.next();
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }
  const head = Buffer.concat(taken);
  async function* whole(): AsyncIterable<Uint8Array> {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return();
    }
  }
  return { head, whole: whole() };
}

/** For a file that begins with a byte-order mark or an ASCII character. */
export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Gzipped chunks unpacked, and any others as they are, up to a limit on the unpacked size. */
export async function* unpacked(chunks: Chunks, mostBytes: number): AsyncIterable<Uint8Array> {
  const { head, whole } = await peek(chunks, 2);
  let size = 0;
  for await (const chunk of head[0] === 0x1f && head[1] === 0x8b ? gunzipped(whole) : whole) {
    size += chunk.length;
    if (size > mostBytes) refuse('fileTooLarge', { values: { megabytes: mostBytes / 2 ** 20 } });
    yield chunk;
  }
}

async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const gunzip = createGunzip({ chunkSize: 2 ** 18 });
  const source = Readable.from(chunks).on('error', (error) => gunzip.destroy(error));
  try {
    yield* source.pipe(gunzip);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code?.startsWith('Z_')) refuse('brokenGzip');
    throw error;
  } finally {
    source.destroy();
  }
}
