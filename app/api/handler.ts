import { describeFault, type FaultCode, inEnglish, refuse } from '@/lib/faults';
import { parseJson } from '@/lib/files/json';
import { decodeText } from '@/lib/files/text';
import { authorise, isSameOrigin } from '@/lib/server/auth';
import type { Actor, Permission } from '@/lib/server/permissions';
import { faultsOf } from '../guards';

export type RouteHandler = (request: Request, context: { params: Promise<{ id?: string }> }) => Promise<Response>;

const STATUSES: Partial<Record<FaultCode, number>> = {
  signedOut: 401,
  forbidden: 403,
  foreignOrigin: 403,
  notFound: 404,
  alreadyExists: 409,
  fileTooLarge: 413,
  unexpected: 500,
};
const MOST_JSON_BYTES = 8 * 2 ** 20;

/** The body of every API route: authorise, do the work, and reply in JSON, with one shape for all errors. */
export function route(
  permission: Permission,
  work: (call: { request: Request; actor: Actor; id: string }) => Promise<unknown>,
  status = 200,
): RouteHandler {
  return async (request, { params }) => {
    try {
      const actor = await authorise(request.headers, permission);
      // A browser sends the session cookie from other pages on the same host too, and then names their origin.
      if (request.method !== 'GET' && request.headers.has('origin') && !isSameOrigin(request.headers))
        refuse('foreignOrigin');
      const body = await work({ request, actor, id: (await params)?.id ?? '' });
      return body === undefined
        ? new Response(null, { status: 204 })
        : Response.json(body, { status, headers: { 'cache-control': 'no-store' } });
    } catch (error) {
      const faults = faultsOf(error).map((fault) => ({ ...fault, message: describeFault(fault, inEnglish) }));
      const [{ code, message }] = faults;
      return Response.json({ error: { code, message, faults } }, { status: STATUSES[code] ?? 400 });
    }
  };
}

/** Stops reading at the limit, whatever length the request claims. */
export async function readBody(request: Request, mostBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    length += next.value.length;
    if (length > mostBytes) refuse('fileTooLarge', { values: { megabytes: mostBytes / 2 ** 20 } });
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

export async function readJson(request: Request): Promise<unknown> {
  const bytes = await readBody(request, MOST_JSON_BYTES);
  return bytes.length === 0 ? {} : parseJson(decodeText(bytes));
}
