'use server';

import { attempt } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { createFirstAdmin } from '@/lib/server/users';

/** Nobody can be signed in yet, so the link's token is the authority. */
export async function createAdmin(token: string, input: unknown): Promise<Outcome> {
  return attempt(() => createFirstAdmin(token, input));
}
