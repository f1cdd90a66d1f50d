import type { Outcome } from '@/lib/faults';
import type { ListQuery } from '@/lib/server/lists/page';

/** Calls Skelp's own REST API. Lists, uploads and polling go this way, since server actions are small and run one at a time. */
export async function callApi<T>(path: string, init?: RequestInit): Promise<Outcome<T>> {
  try {
    const response = await fetch(`/api/v1/${path}`, init);
    const body = response.status === 204 ? undefined : await response.json();
    return response.ok ? { ok: true, value: body } : { ok: false, faults: body.error.faults };
  } catch {
    return { ok: false, faults: [{ code: 'offline' }] };
  }
}

export function sendApi<T>(method: 'POST' | 'PATCH' | 'DELETE', path: string, body: object = {}): Promise<Outcome<T>> {
  return callApi(path, { method, body: JSON.stringify(body) });
}

export function withQuery(path: string, query: Record<string, string | number | null | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === null || value === '' ? [] : [[name, String(value)]],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(Object.fromEntries(given) as ListQuery)}` : path;
}

/** Fetches the file first, so that a refusal is shown on the page rather than saved under the file's name. */
export async function download(path: string, body?: object): Promise<Outcome> {
  const response = await fetch(`/api/v1/${path}`, body && { method: 'POST', body: JSON.stringify(body) });
  if (!response.ok) return { ok: false, faults: (await response.json()).error.faults };
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = /filename="(.*)"/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return { ok: true, value: undefined };
}
