import { refuse } from '@/lib/faults';
import { parseJson } from '@/lib/files/json';
import { MOST_BYTES, type Subject } from '@/lib/files/sheets/choices';
import { importFile, previewImport } from '@/lib/server/registers/import';
import type { Register } from '@/lib/server/registers/register';
import type { StoredRow } from '@/lib/server/registers/spec';
import { FORM_BYTES, listRoute, type RouteHandler, readBody, readJson, route } from './handler';

export function listRoutes<Name extends Subject, Row extends StoredRow>(
  register: Register<Name, Row>,
): Record<'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE', RouteHandler> {
  const { editPermission } = register.spec;
  return {
    GET: listRoute(register.listing),
    POST: route(editPermission, async ({ actor, request }) => register.add(actor, await readJson(request)), 201),
    PUT: route(editPermission, async ({ actor, request }) => register.upsertMany(actor, await readJson(request))),
    PATCH: route(editPermission, async ({ actor, request }) => ({
      changed: await register.updateMany(actor, await readJson(request)),
    })),
    DELETE: route(editPermission, async ({ actor, request }) => ({
      deleted: await register.delete(actor, ((await readJson(request)) as { ids?: unknown } | null)?.ids),
    })),
  };
}

export function recordRoutes<Name extends Subject, Row extends StoredRow>(
  register: Register<Name, Row>,
): Record<'GET' | 'PUT' | 'PATCH' | 'DELETE', RouteHandler> {
  const { editPermission, list } = register.spec;
  return {
    GET: route(list.permission, ({ id }) => register.get(id)),
    PUT: route(editPermission, async ({ actor, id, request }) => register.update(actor, id, await readJson(request))),
    PATCH: route(editPermission, async ({ actor, id, request }) =>
      register.update(actor, id, await readJson(request), true),
    ),
    DELETE: route(editPermission, async ({ actor, id }) => {
      if ((await register.delete(actor, [id])) === 0) refuse('notFound');
    }),
  };
}

export function importRoute<Name extends Subject, Row extends StoredRow>(register: Register<Name, Row>): RouteHandler {
  return route(register.spec.editPermission, async ({ actor, request, query }) => {
    const { bytes, choices } = await readUpload(request);
    return query.preview === undefined
      ? importFile(actor, register, bytes, choices)
      : previewImport(register, bytes, choices);
  });
}

/** The body is the file itself, or a form with `file` and `choices`. */
async function readUpload(request: Request): Promise<{ bytes: Uint8Array; choices?: unknown }> {
  if (!request.headers.get('content-type')?.startsWith('multipart/form-data'))
    return { bytes: await readBody(request, MOST_BYTES) };
  const body = await readBody(request, MOST_BYTES, FORM_BYTES);
  const form = await new Response(body as BodyInit, { headers: request.headers })
    .formData()
    .catch(() => refuse('missing', { field: 'file' }));
  const [file, choices] = [form.get('file') ?? refuse('missing', { field: 'file' }), form.get('choices')];
  return {
    bytes: new Uint8Array(await new Blob([file]).arrayBuffer()),
    choices: typeof choices === 'string' ? parseJson(choices) : undefined,
  };
}
