import type { WidthsInput } from '@/lib/mill/widths/advice';
import { adviseWidths } from '@/lib/mill/widths/advise';
import { asJson } from '../db/client';
import type { Job } from '../db/generated/client';
import { runClaimed, type Work } from '../runs';
import { makeHistory } from './demo-history';

const KINDS: Record<string, (job: Job, stop: AbortSignal) => Work> = {
  widths: findWidths,
  'demo-history': makeHistory,
};

export function runJob(id: string, shutdown: AbortSignal): Promise<void> {
  return runClaimed('job', id, shutdown, (job, stop) => KINDS[job.kind](job, stop));
}

function findWidths(job: Job, signal: AbortSignal): Work {
  const input = job.input as unknown as WidthsInput;
  const advising = adviseWidths(input, { deadline: Date.now() + 1000 * input.timeLimit, signal });
  return {
    done: advising.done.then((advice) => ({ result: asJson(advice) })),
    progress: () => ({ result: asJson(advising.current()) }),
  };
}
