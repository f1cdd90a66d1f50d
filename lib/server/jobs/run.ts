import type { Job } from '../db/generated/client';
import { runClaimed, type Work } from '../runs';

type Begin = (job: Job, stop: AbortSignal) => Work | Promise<Work>;

/** Loaded on demand, so that a process holds only the solver that it runs. */
const KINDS: Record<string, () => Promise<Begin>> = {
  'plan-part': async () => (await import('../plans/parts')).searchPart,
  widths: async () => (await import('./find-widths')).findWidths,
  'demo-history': async () => (await import('./demo-history')).makeHistory,
  research: async () => (await import('../research/run')).runResearch,
};

export function runJob(id: string, shutdown: AbortSignal): Promise<void> {
  return runClaimed('job', id, shutdown, async (job, stop) => (await KINDS[job.kind]())(job, stop));
}
