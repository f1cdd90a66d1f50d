import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { refuse } from '@/lib/faults';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Enough to tell gzip and the encoding by. */
const HEAD_BYTES = 2000;
/** A larger chunk is taken in pieces, since a string's length is limited. */
const PIECE_BYTES = 1 << 18;
export const LONGEST_LINE = 1 << 16;

/** The first bytes, and all the chunks again. */
async function peek(chunks: Chunks): Promise<[Buffer, AsyncIterable<Uint8Array>]> {
  const pieces = (async function* (): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks)
      for (let from = 0; from < chunk.length; from += PIECE_BYTES) yield chunk.subarray(from, from + PIECE_BYTES);
  })();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const { done, value } = await pieces.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  const all = async function* (): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* pieces;
    } finally {
      await pieces.return(undefined);
    }
  };
  return [head, all()];
}

async function* unpacked(chunks: Chunks, mostBytes: number): AsyncGenerator<Uint8Array> {
  const [head, all] = await peek(chunks);
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  const bytes = isGzip ? pipeline(Readable.from(all), createGunzip({ chunkSize: PIECE_BYTES }), () => {}) : all;
  let total = 0;
  try {
    for await (const chunk of bytes) {
      total += chunk.length;
      if (total > mostBytes) refuse('fileTooLarge', { values: { megabytes: mostBytes / 2 ** 20 } });
      yield chunk;
    }
  } catch (error) {
    if (isGzip && String((error as NodeJS.ErrnoException).code).startsWith('Z_')) refuse('brokenGzip');
    throw error;
  }
}

/** An MPS file begins with ASCII, so UTF-16 shows in its first two bytes, with or without a mark. */
function utf16DecoderFor([first, second]: Buffer): TextDecoder | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return new TextDecoder('utf-16be');
  return undefined;
}

/**
 * The file's lines, a batch at a time, with one character for each byte of their UTF-8 or older encoding.
 * Names are only compared while reading, so the encoding need not be known, and cannot make two names one.
 */
export async function* linesIn(chunks: Chunks, mostBytes: number): AsyncGenerator<string[]> {
  const [head, all] = await peek(unpacked(chunks, mostBytes));
  const decoder = utf16DecoderFor(head);
  let rest = '';
  let isFirst = true;
  for await (const chunk of all) {
    const bytes = decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
    let text = rest + Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    if (isFirst) text = text.replace(/^\xef\xbb\xbf/, '');
    isFirst = false;
    if (text.includes('\0')) refuse('notTextFile');
    // A carriage return at the end may be half of a line break.
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = text.includes('\r') ? text.slice(0, text.length - held.length).split(/\r\n?|\n/) : text.split('\n');
    rest = lines.pop() + held;
    // The reader refuses an endless line as soon as it sees it.
    yield rest.length > LONGEST_LINE ? [...lines, rest] : lines;
  }
  if (rest) yield [rest.replace(/\r$/, '')];
}

/** Text from `linesIn` as it is shown: UTF-8 if it is valid as that, and otherwise Latin-1. */
export function readable(raw: string): string {
  if (!/[\x80-\xff]/.test(raw)) return raw;
  const decoded = Buffer.from(raw, 'latin1').toString();
  return decoded.includes('\ufffd') ? raw : decoded;
}

/** A copy to keep. V8 makes a longer substring as a view, which would keep its whole chunk of the file alive. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text, 'latin1').toString('latin1');
}
