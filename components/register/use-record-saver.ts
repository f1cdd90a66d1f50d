import { useRef } from 'react';
import type { Outcome } from '@/lib/faults';
import { callApi, sendApi } from '../api';
import type { List } from '../lists/use-list';

export type RecordSaver<Row> = (record: Row, draft: Record<string, unknown>) => Promise<Outcome<unknown>>;

/**
 * Sends only the fields that the user changed, with the version that they saw. After a refusal that names
 * someone else's change, they have seen the newer version too, and saving again applies theirs on top of it.
 */
export function useRecordSaver<Row extends { id: string; version: number }>(list: List<Row>): RecordSaver<Row> {
  const toldOf = useRef(new Map<string, number>());
  return async (record, draft) => {
    const path = `${list.path}/${encodeURIComponent(record.id)}`;
    const given = Object.entries(draft).map(([name, value]) => [
      name,
      value === '' || value === undefined ? null : value,
    ]);
    const changes = Object.fromEntries(given.filter(([name, value]) => value !== record[name as keyof Row]));
    const version = Math.max(record.version, toldOf.current.get(record.id) ?? 0);
    const outcome = await sendApi<Row>('PATCH', path, { ...changes, version });
    const latest = !outcome.ok && outcome.faults[0].code === 'staleEdit' ? await callApi<Row>(path) : outcome;
    if (latest.ok) list.replace(record.id, latest.value);
    if (latest.ok && !outcome.ok) toldOf.current.set(record.id, latest.value.version);
    if (outcome.ok) toldOf.current.delete(record.id);
    return outcome;
  };
}
