import { runClaimed } from '../runs';
import { gatherPlan, hasParts, splitPlan } from './parts';
import { finalFields, resultFields } from './result-fields';
import { newsOf, searchFor } from './search';
import { inputOf, resultOf } from './stored';

/** Solves a queued plan, saving the best so far as it goes. When other workers are idle, it is shared with them. */
export function runPlan(id: string, shutdown: AbortSignal): Promise<void> {
  return runClaimed('plan', id, shutdown, async (row, signal) => {
    const input = inputOf(row);
    if (await hasParts(id)) return { done: gatherPlan(row, input) };
    if (await splitPlan(row, input)) return { done: Promise.resolve({ state: 'split' }) };
    const deadline = (row.startedAt?.getTime() ?? Date.now()) + 1000 * row.timeLimit;
    const planning = await searchFor(row, input, { deadline, signal }, resultOf(row));
    const news = newsOf(planning);
    return {
      done: planning.done.then((plan) => finalFields(input, planning, plan)),
      progress: () => {
        const plan = news();
        return plan ? resultFields(input, plan) : {};
      },
    };
  });
}
