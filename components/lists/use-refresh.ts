import { useEffect } from 'react';
import { range } from '@/lib/numbers';
import { isActive, type RunHeader } from '@/lib/server/views/runs';
import type { List } from './use-list';

const REFRESH_MS = 2000;
const NEWEST = 30;

/** Reloads a list of runs for as long as one of the newest is active. */
export function useRefreshWhileActive({ rowAt, reload }: List<RunHeader>): void {
  const anyActive = range(NEWEST).some((index) => isActive(rowAt(index) ?? { state: 'finished' }));
  useEffect(() => {
    const timer = anyActive ? setInterval(reload, REFRESH_MS) : undefined;
    return () => clearInterval(timer);
  }, [anyActive, reload]);
}
