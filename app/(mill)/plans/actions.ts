'use server';

import { act } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { startPlan } from '@/lib/server/plans/plans';

export async function planOrders(request: unknown): Promise<Outcome<{ id: string }>> {
  return act('editPlans', (actor) => startPlan(actor, request));
}
