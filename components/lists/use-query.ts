import { useSearchParams } from 'next/navigation';
import { useMemo } from 'react';
import type { ListQuery } from '@/lib/server/lists/page';
import { withQuery } from '../api';

export type ChangeQuery = (changes: Record<string, string | undefined>) => void;

/** The page's search, filters and order. They live in the address, so a view can be bookmarked and sent. */
export function useQuery(): [ListQuery, ChangeQuery] {
  const params = useSearchParams();
  const query = useMemo(() => Object.fromEntries(params), [params]);
  const change: ChangeQuery = (changes) => {
    const current = Object.fromEntries(new URLSearchParams(location.search));
    history.replaceState(null, '', withQuery(location.pathname, { ...current, ...changes }));
  };
  return [query, change];
}
