import { createHash } from 'node:crypto';
import { InputError, refuse } from '@/lib/faults';
import { db } from './db/client';
import type { Actor } from './permissions';

const digestOf = (...parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part).update('\n'), createHash('sha256')).digest('hex');

/**
 * Does `work` at most once for a caller's key, and gives its answer again to every repeat. A refusal changes nothing,
 * so it frees the key. After any other failure the outcome is unknown, and the key stays taken.
 */
export async function once(
  actor: Actor,
  given: string,
  asked: (string | Uint8Array)[],
  work: () => Promise<Response>,
): Promise<Response> {
  const [key, request] = [digestOf(actor.token ?? actor.id, given), digestOf(...asked)];
  if ((await db().answer.createMany({ data: { key, request }, skipDuplicates: true })).count === 0) {
    const earlier = await db().answer.findUnique({ where: { key } });
    if (earlier && earlier.request !== request) refuse('keyReused');
    if (!earlier?.status) refuse('keyInUse');
    const headers = { 'content-type': 'application/json', 'idempotent-replayed': 'true' };
    return new Response(earlier.body || null, { status: earlier.status, headers });
  }
  try {
    const response = await work();
    await db().answer.update({
      where: { key },
      data: { status: response.status, body: await response.clone().text() },
    });
    return response;
  } catch (error) {
    if (error instanceof InputError) await db().answer.delete({ where: { key } });
    throw error;
  }
}
