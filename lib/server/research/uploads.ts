import { parseInput, refuse } from '@/lib/faults';
import { text } from '@/lib/mill/fields';
import { db } from '../db/client';
import { MOST_UPLOAD_BYTES } from '../views/research';

const CHUNK_BYTES = 2 ** 21;

/** Writes a stream to the database as it arrives, holding one chunk at a time. */
export async function saveUpload(
  givenName: string,
  body: AsyncIterable<Uint8Array> | Uint8Array[],
): Promise<{ id: string; name: string; bytes: number }> {
  const name = parseInput(text(200), givenName);
  const { id } = await db().upload.create({ data: { name } });
  let [bytes, saved, sequence] = [0, 0, 0];
  const held: Uint8Array[] = [];
  const flush = async (): Promise<void> => {
    await db().uploadChunk.createMany({
      data: { uploadId: id, sequence: sequence++, bytes: Buffer.concat(held.splice(0)) },
    });
    saved = bytes;
  };
  try {
    for await (const piece of body) {
      bytes += piece.length;
      if (bytes > MOST_UPLOAD_BYTES) refuse('fileTooLarge', { values: { megabytes: MOST_UPLOAD_BYTES / 2 ** 20 } });
      held.push(piece);
      if (bytes - saved >= CHUNK_BYTES) await flush();
    }
    if (bytes === 0) refuse('emptyFile');
    if (bytes > saved) await flush();
    await db().upload.update({ where: { id }, data: { bytes } });
    return { id, name, bytes };
  } catch (error) {
    await db().upload.delete({ where: { id } });
    throw error;
  }
}

export async function* readUpload(uploadId: string, signal: AbortSignal): AsyncIterable<Uint8Array> {
  for (let sequence = 0; ; sequence++) {
    if (signal.aborted) refuse('lpStoppedReading');
    const chunk = await db().uploadChunk.findUnique({ where: { uploadId_sequence: { uploadId, sequence } } });
    if (!chunk) return;
    yield chunk.bytes;
  }
}
