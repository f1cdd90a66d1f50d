import type { Outcome } from '@/lib/faults';

/** Calls Skelp's own REST API. Uploads and polling go this way, since server actions are small and run one at a time. */
export async function callApi<T>(path: string, init?: RequestInit): Promise<Outcome<T>> {
  const response = await fetch(`/api/v1/${path}`, init);
  const body = response.status === 204 ? undefined : await response.json();
  return response.ok ? { ok: true, value: body } : { ok: false, faults: body.error.faults };
}
