import { describeFault, type FaultCode, inEnglish, refuse } from '@/lib/faults';
import { parseJson } from '@/lib/files/json';
import { decodeText } from '@/lib/files/text';
import { authorise, isSameOrigin } from '@/lib/server/auth';
import type { Download } from '@/lib/server/files/download';
import type { Listing } from '@/lib/server/lists/listing';
import type { ListQuery } from '@/lib/server/lists/page';
import type { Actor, Permission } from '@/lib/server/permissions';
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
}

const STATUSES: Partial<Record<FaultCode, number>> = {
  signedOut: 401,
  forbidden: 403,
  foreignOrigin: 403,
  notFound: 404,
  fileTooLarge: 413,
  workbookTooLarge: 413,
  unexpected: 500,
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
];
const MEDIA_TYPES: Record<Download['format'], string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  pdf: 'application/pdf',
};
const MOST_JSON_BYTES = 8 * 2 ** 20;

/** The body of every API route: authorise, do the work, and reply in JSON, with one shape for all errors. */
export function route(permission: Permission, work: (call: Call) => Promise<unknown>, status = 200): RouteHandler {
  return async (request, { params }) => {
    try {
      const actor = await authorise(request.headers, permission);
      // A browser sends the session cookie from other pages on the same host too, and then names their origin.
      if (request.method !== 'GET' && request.headers.has('origin') && !isSameOrigin(request.headers))
        refuse('foreignOrigin');
      const { id = '', name = '' } = (await params) ?? {};
      const body = await work({
        request,
        actor,
        id,
        name,
        query: Object.fromEntries(new URL(request.url).searchParams),
      });
      if (body instanceof Response) return body;
      return body === undefined
        ? new Response(null, { status: 204 })
        : Response.json(body, { status, headers: { 'cache-control': 'no-store' } });
    } catch (error) {
      const faults = faultsOf(error).map((fault) => ({ ...fault, message: describeFault(fault, inEnglish) }));
      const [{ code, message }] = faults;
      return Response.json(
        { error: { code, message, faults } },
        { status: STATUSES[code] ?? (CONFLICTS.includes(code) ? 409 : 400) },
      );
    }
  };
}

export function listRoute<Row, Item extends { id: string }>(listing: Listing<Row, Item>): RouteHandler {
  return route(listing.spec.permission, async ({ query }) =>
    query.select === 'ids' ? { ids: await listing.ids(query) } : listing.page(query),
  );
}

export function downloadRoute(permission: Permission, make: (call: Call) => Promise<Download>): RouteHandler {
  return route(permission, async (call) => {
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
