import { useEffect, useState } from 'react';
import type { Fault, Outcome } from '@/lib/faults';
import { isActive, type PlanView } from '@/lib/server/plans/views';
import { callApi } from '../api';

const POLL_MS = 600;

/** Follows a plan while it is being solved. All its state is on the server, so a reload or a lost connection loses nothing. */
export function useLivePlan(initial: PlanView): { plan: PlanView; faults: Fault[] } {
  const [plan, setPlan] = useState(initial);
  const [faults, setFaults] = useState<Fault[]>([]);
  const active = isActive(plan);
  useEffect(() => {
    let following = active;
    const follow = async (): Promise<void> => {
      while (following) {
        const outcome = await callApi<PlanView>(`plans/${initial.id}`).catch(
          (): Outcome<PlanView> => ({ ok: false, faults: [{ code: 'offline' }] }),
        );
        if (!following) return;
        setFaults(outcome.ok ? [] : outcome.faults);
        if (outcome.ok) setPlan(outcome.value);
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      }
    };
    void follow();
    return () => {
      following = false;
    };
  }, [active, initial.id]);
  return { plan, faults };
}
