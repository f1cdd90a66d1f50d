import type { WidthsInput } from '@/lib/mill/widths/advice';
import { adviseWidths } from '@/lib/mill/widths/advise';
import { asJson } from '../db/client';
import type { Job } from '../db/generated/client';
import type { Work } from '../runs';

export function findWidths(job: Job, signal: AbortSignal): Work {
  const input = job.input as unknown as WidthsInput;
  const advising = adviseWidths(input, { deadline: Date.now() + 1000 * input.timeLimit, signal });
  return {
    done: advising.done.then((advice) => ({ result: asJson(advice) })),
    progress: () => ({ result: asJson(advising.current()) }),
  };
}
