'use server';

import { act } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { saveRules } from '@/lib/server/settings';

export async function changeRules(input: unknown): Promise<Outcome> {
  return act('editRules', () => saveRules(input));
}
