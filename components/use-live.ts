import { useEffect, useEffectEvent, useState } from 'react';
import type { Fault } from '@/lib/faults';
import { callApi } from './api';

export interface Live<T> {
  value: T;
  set(value: T): void;
  faults: Fault[];
}

/** Follows something on the server for as long as it is busy. All its state is there, so a reload or a lost connection loses nothing. */
export function useLive<T>(path: string, initial: T, isBusy: (value: T) => boolean, pollMs = 600): Live<T> {
  const [value, set] = useState(initial);
  const [faults, setFaults] = useState<Fault[]>([]);
  const busy = isBusy(value);
  const poll = useEffectEvent(async (isWanted: () => boolean): Promise<void> => {
    const outcome = await callApi<T>(path);
    if (!isWanted()) return;
    setFaults(outcome.ok ? [] : outcome.faults);
    if (outcome.ok) set(outcome.value);
  });
  useEffect(() => {
    let following = busy;
    const follow = async (): Promise<void> => {
      while (following) {
        await poll(() => following);
        await new Promise((resolve) => setTimeout(resolve, pollMs));
      }
    };
    void follow();
    return () => {
      following = false;
    };
  }, [busy, pollMs]);
  return { value, set, faults };
}
