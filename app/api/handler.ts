import { describeFault, type FaultCode, inEnglish, refuse } from '@/lib/faults';
import { parseJson } from '@/lib/files/json';
import { MOST_BYTES } from '@/lib/files/sheets/choices';
import { decodeText } from '@/lib/files/text';
import { authorise, isSameOrigin } from '@/lib/server/auth';
import type { Download } from '@/lib/server/files/download';
import { once } from '@/lib/server/idempotency';
import type { Listing } from '@/lib/server/lists/listing';
import type { ListQuery } from '@/lib/server/lists/page';
import type { Actor, Permission } from '@/lib/server/permissions';
import { type Locale, localeOf } from '@/messages/locales';
import { faultsOf } from '../guards';

export type RouteHandler = (
  request: Request,
  context: { params: Promise<{ id?: string; name?: string }> },
) => Promise<Response>;

interface Call {
  request: Request;
  actor: Actor;
  query: ListQuery;
  /** The parts of the path of those names. */
  id: string;
  name: string;
  /** Of a file to be written. */
  locale: Locale;
}

const STATUSES: Partial<Record<FaultCode, number>> = {
  signedOut: 401,
  forbidden: 403,
  foreignOrigin: 403,
  notFound: 404,
  fileTooLarge: 413,
  workbookTooLarge: 413,
  keyReused: 422,
  tooManyTries: 429,
  unexpected: 500,
  databaseDown: 503,
};
/** The request was sound, but what it is about has changed or is in use. */
const CONFLICTS: FaultCode[] = [
  'alreadyExists',
  'staleEdit',
  'stalePlan',
  'takenByPlan',
  'changedSincePlan',
  'goneSincePlan',
  'lessThanPlanned',
  'rulesChangedSincePlan',
  'planNotDraft',
  'planNotApproved',
  'planRunning',
  'coilNotWaiting',
  'coilNotSlit',
  'pieceInUse',
  'lockedByPlan',
  'usedByPlan',
  'keyInUse',
];
const MEDIA_TYPES: Record<Download['format'], string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  pdf: 'application/pdf',
  json: 'application/json',
  xyz: 'chemical/x-xyz',
};
/** Room for the choices and the boundaries of a form around a file. */
export const FORM_BYTES = 2 ** 20;
const MOST_JSON_BYTES = 8 * 2 ** 20;

/** The body of every API route: authorise, do the work, and reply in JSON. */
export function route(permission: Permission, work: (call: Call) => Promise<unknown>, status = 200): RouteHandler {
  return unrepeatableRoute(permission, async (call) => {
    const { request, actor } = call;
    const key = request.method !== 'GET' && request.headers.get('idempotency-key');
    if (!key) return replyWith(await work(call), status);
    const body = await readBody(request, MOST_BYTES, FORM_BYTES);
    const { pathname, search } = new URL(request.url);
    const again = new Request(request.url, {
      method: request.method,
      headers: request.headers,
      body: body as BodyInit,
    });
    return once(actor, key, [request.method, pathname + search, body], async () =>
      replyWith(await work({ ...call, request: again }), status),
    );
  });
}

/** A route whose body or answer must not be stored, and which therefore takes no Idempotency-Key. */
export function unrepeatableRoute(permission: Permission, work: (call: Call) => Promise<Response>): RouteHandler {
  return async (request, { params }) => {
    try {
      const actor = await authorise(request.headers, permission);
      requireOwnOrigin(request);
      const { id = '', name = '' } = (await params) ?? {};
      const query = Object.fromEntries(new URL(request.url).searchParams);
      return await work({ request, actor, id, name, query, locale: localeOf(request.headers) });
    } catch (error) {
      return errorReply(error);
    }
  };
}

/** A browser sends the session cookie from other pages on the same host too, and then names their origin. */
export function requireOwnOrigin({ method, headers }: Request): void {
  if (method !== 'GET' && headers.has('origin') && !isSameOrigin(headers)) refuse('foreignOrigin');
}

export function replyWith(body: unknown, status: number): Response {
  return body === undefined
    ? new Response(null, { status: 204 })
    : Response.json(body, { status, headers: { 'cache-control': 'no-store' } });
}

/** The one shape of all errors. */
export function errorReply(error: unknown): Response {
  const faults = faultsOf(error).map((fault) => ({ ...fault, message: describeFault(fault, inEnglish) }));
  const [{ code, message }] = faults;
  const status = STATUSES[code] ?? (CONFLICTS.includes(code) ? 409 : 400);
  const headers = status === 429 ? { 'retry-after': '60' } : undefined;
  return Response.json({ error: { code, message, faults } }, { status, headers });
}

export function listRoute<Row, Item extends { id: string }>(listing: Listing<Row, Item>): RouteHandler {
  return route(listing.spec.permission, async ({ query }) =>
    query.select === 'ids' ? { ids: await listing.ids(query) } : listing.page(query),
  );
}

export function downloadRoute(permission: Permission, make: (call: Call) => Promise<Download>): RouteHandler {
  return unrepeatableRoute(permission, async (call) => {
    const { name, format, bytes } = await make(call);
    const headers = {
      'content-type': MEDIA_TYPES[format],
      'content-disposition': `attachment; filename="${name}.${format}"`,
      'cache-control': 'no-store',
    };
    return new Response(bytes as BodyInit, { headers });
  });
}

/** Stops reading at the limit, whatever length the request claims. */
export async function readBody(request: Request, mostBytes: number, extraBytes = 0): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    length += next.value.length;
    if (length > mostBytes + extraBytes) refuse('fileTooLarge', { values: { megabytes: mostBytes / 2 ** 20 } });
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

export async function readJson(request: Request): Promise<unknown> {
  const bytes = await readBody(request, MOST_JSON_BYTES);
  return bytes.length === 0 ? {} : parseJson(decodeText(bytes));
}
