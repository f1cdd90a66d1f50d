'use server';

import { act } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { coils } from '@/lib/server/coils';

export async function saveCoil(input: unknown, id?: string): Promise<Outcome<unknown>> {
  return act('editCoils', () => coils.save(input, id));
}

export async function deleteCoils(ids: string[]): Promise<Outcome<unknown>> {
  return act('editCoils', () => coils.delete(ids));
}
