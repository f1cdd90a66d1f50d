'use server';

import { act } from '@/app/guards';
import type { Outcome } from '@/lib/faults';
import { loadDemo, removeDemo } from '@/lib/server/demo';

export async function loadDemoMill(): Promise<Outcome> {
  return act('manageDemo', (actor) => loadDemo(actor));
}

export async function removeDemoMill(): Promise<Outcome> {
  return act('manageDemo', removeDemo);
}
