'use server';

import { act } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { orders } from '@/lib/server/orders';

export async function saveOrder(input: unknown, id?: string): Promise<Outcome<unknown>> {
  return act('editOrders', () => orders.save(input, id));
}

export async function deleteOrders(ids: string[]): Promise<Outcome<unknown>> {
  return act('editOrders', () => orders.delete(ids));
}
