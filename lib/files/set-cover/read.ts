import { type Fault, refuse } from '@/lib/faults';
import type { CoverProblem } from '@/lib/solvers/set-cover/problem';
import { type Chunks, encodingOf, peek, unpacked } from '../stream';
import { decodeText } from '../text';
import type { Layout } from './layout';
import { readOrLibrary } from './or-library';

const MOST_BYTES = 2 ** 30;
/** A CSV file is held whole, and its names take room. */
const MOST_CSV_BYTES = 64 * 2 ** 20;
const HEAD_BYTES = 4096;

/** Reads either OR-Library layout or a CSV file, gzipped or not, telling them apart by content. */
export async function readCoverProblem(
  chunks: Chunks,
  layout?: Layout,
): Promise<{ problem: CoverProblem; notices: Fault[] }> {
  const { head, whole } = await peek(unpacked(chunks, MOST_BYTES), HEAD_BYTES);
  const encoding = encodingOf(head);
  const opening = new TextDecoder(encoding).decode(head.subarray(0, HEAD_BYTES)).trimStart();
  // A CSV file may have a number in its title, but then has a header: words with a delimiter between them.
  if (layout || (/^([\d+-]|$)/.test(opening) && !/\p{L}{2}[^\p{L}\r\n]*[,;|\t][^\p{L}\r\n]*\p{L}{2}/u.test(opening)))
    return { problem: await readOrLibrary(inUtf8(whole, encoding, head), layout), notices: [] };

  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of whole) {
    size += part.length;
    if (size > MOST_CSV_BYTES) refuse('fileTooLarge', { values: { megabytes: MOST_CSV_BYTES / 2 ** 20 } });
    parts.push(part);
  }
  return (await import('./csv')).readCoverCsv(decodeText(Buffer.concat(parts)));
}

async function* inUtf8(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
  head: Uint8Array,
): AsyncIterable<Uint8Array> {
  if (encoding === 'utf-8' && head[0] !== 0xef) return yield* chunks;
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}
