import { useCallback, useEffect, useState } from 'react';
import type { Fault } from '@/lib/faults';
import { range } from '@/lib/numbers';
import type { ListPage, ListQuery } from '@/lib/server/lists/page';
import { callApi, withQuery } from '../api';

export interface List<Row> {
  path: string;
  query: ListQuery;
  /** Undefined until the first answer. */
  total?: number;
  sums: Record<string, number>;
  faults: Fault[];
  /** What is shown is for an earlier query or an earlier moment. */
  loading: boolean;
  /** Rises with each change to the rows. */
  revision: number;
  rowAt(index: number): Row | undefined;
  /** Says which rows are in view, so that those are loaded. */
  show(first: number, last: number): void;
  reload(): void;
  /** Puts an edited row where the old one is, so that it does not jump away under the cursor. */
  replace(id: string, row: Row): void;
}

const PAGE = 100;

interface Loaded<Row> extends Omit<ListPage<Row>, 'items'> {
  key: string;
  pages: Map<number, Row[]>;
}

/** A list of any length, of which only the pages in view are fetched. The old rows stay until the new ones are there. */
export function useList<Row extends { id: string }>(path: string, query: ListQuery): List<Row> {
  const [loaded, setLoaded] = useState<Loaded<Row>>();
  const [failure, setFailure] = useState<{ key: string; faults: Fault[] }>();
  const [[firstPage, lastPage], setPagesInView] = useState([0, 0]);
  const [reloads, setReloads] = useState(0);
  const [edits, setEdits] = useState(0);
  const address = withQuery(path, query);
  const key = `${reloads} ${address}`;
  const missing = range(lastPage - firstPage + 1)
    .map((at) => firstPage + at)
    .filter((page) => loaded?.key !== key || !loaded.pages.has(page))
    .join();

  useEffect(() => {
    if (missing === '') return;
    const request = new AbortController();
    const pages = missing.split(',').map(Number);
    const stretch = `offset=${pages[0] * PAGE}&limit=${(pages[pages.length - 1] - pages[0] + 1) * PAGE}`;
    void callApi<ListPage<Row>>(`${address}${address.includes('?') ? '&' : '?'}${stretch}`, {
      signal: request.signal,
    }).then((outcome) => {
      if (request.signal.aborted) return;
      setFailure(outcome.ok ? undefined : { key, faults: outcome.faults });
      if (!outcome.ok) return;
      const { items, total, sums } = outcome.value;
      const fetched = pages.map((page): [number, Row[]] => [
        page,
        items.slice((page - pages[0]) * PAGE, (page - pages[0] + 1) * PAGE),
      ]);
      setLoaded((before) => ({
        key,
        total,
        sums,
        pages: new Map([...(before?.key === key ? before.pages : []), ...fetched]),
      }));
    });
    return () => request.abort();
  }, [address, key, missing]);

  const show = useCallback((first: number, last: number): void => {
    const pages: [number, number] = [Math.floor(first / PAGE), Math.floor(last / PAGE)];
    setPagesInView((before) => (String(before) === String(pages) ? before : pages));
  }, []);
  const reload = useCallback(() => setReloads((count) => count + 1), []);
  const replace = (id: string, row: Row): void => {
    const swapped = (rows: Row[]): Row[] => rows.map((other) => (other.id === id ? row : other));
    setLoaded(
      (before) =>
        before && { ...before, pages: new Map([...before.pages].map(([page, rows]) => [page, swapped(rows)])) },
    );
    setEdits((count) => count + 1);
    void callApi<ListPage<Row>>(withQuery(path, { ...query, limit: 0 })).then((outcome) => {
      if (outcome.ok) setLoaded((before) => (before?.key === key ? { ...before, sums: outcome.value.sums } : before));
    });
  };
  const faults = failure?.key === key ? failure.faults : [];
  return {
    path,
    query,
    total: loaded?.total,
    sums: loaded?.sums ?? {},
    faults,
    loading: loaded?.key !== key && faults.length === 0,
    revision: reloads + edits,
    rowAt: (index) => loaded?.pages.get(Math.floor(index / PAGE))?.[index % PAGE],
    show,
    reload,
    replace,
  };
}

export async function idsIn({
  path,
  query,
}: Pick<List<unknown>, 'path' | 'query'>): ReturnType<typeof callApi<{ ids: string[] }>> {
  return callApi<{ ids: string[] }>(withQuery(path, { ...query, select: 'ids' }));
}
