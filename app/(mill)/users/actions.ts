'use server';

import { act } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { createUser, updateUser } from '@/lib/server/users';

export async function saveUser(input: unknown, id?: string): Promise<Outcome> {
  return act('manageUsers', (actor) =>
    id === undefined ? createUser(actor, input) : updateUser(actor, String(id), input),
  );
}
