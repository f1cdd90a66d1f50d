import { refuse } from '@/lib/faults';
import { type Chunks, encodingOf, peek, unpacked } from '../stream';

/** Enough to tell the encoding by. */
const HEAD_BYTES = 2000;
/** A larger chunk is taken in pieces, since a string's length is limited. */
const PIECE_BYTES = 1 << 18;
export const LONGEST_LINE = 1 << 16;

async function* inPieces(chunks: Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks)
    for (let from = 0; from < chunk.length; from += PIECE_BYTES) yield chunk.subarray(from, from + PIECE_BYTES);
}

/**
 * The file's lines, a batch at a time, with one character for each byte of their UTF-8 or older encoding.
 * Names are only compared while reading, so the encoding need not be known, and cannot make two names one.
 */
export async function* linesIn(chunks: Chunks, mostBytes: number): AsyncGenerator<string[]> {
  const { head, whole } = await peek(unpacked(inPieces(chunks), mostBytes), HEAD_BYTES);
  const encoding = encodingOf(head);
  const decoder = encoding === 'utf-8' ? undefined : new TextDecoder(encoding);
  let rest = '';
  let isFirst = true;
  for await (const chunk of whole) {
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
