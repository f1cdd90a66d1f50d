'use server';

import { act } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { saveSettings } from '@/lib/server/save-settings';

export async function changeRules(input: unknown): Promise<Outcome<number>> {
  return act('editRules', (actor) => saveSettings(actor, input));
}
