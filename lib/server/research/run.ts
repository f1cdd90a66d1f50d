import { type Fault, InputError } from '@/lib/faults';
import { asJson, db } from '../db/client';
import type { Job } from '../db/generated/client';
import { enqueueFlow } from '../queue';
import { ACTIVE, type Work } from '../runs';
import { addParts, islandsOf, type ResearchInput } from './parts';
import { SOLVERS } from './registry';
import type { ResearchSolver } from './solver';
import { readUpload } from './uploads';

/** What a running job saves: enough to show, and to go on from after a crash. */
export interface Progress {
  view: unknown;
  elite?: unknown[];
}

export function runResearch(job: Job, signal: AbortSignal): Work {
  const input = job.input as unknown as ResearchInput;
  const solver = SOLVERS[input.solver];
  if (input.sweep || input.spread) return { done: gather(job, input, solver) };

  let news: (() => unknown) | undefined;
  const done = solver.solve(input, {
    upload: job.uploadId ? readUpload(job.uploadId, signal) : undefined,
    starts: (job.progress as Progress | null)?.elite ?? input.starts ?? [],
    startClock: () => ({ deadline: Date.now() + 1000 * input.timeLimit, signal }),
    publish: (current) => {
      news = current;
    },
  });
  return {
    done: done.then((result) => ({ ...progressFields(solver, result), result: asJson(result as object) })),
    progress: () => {
      const current = news;
      news = undefined;
      return current ? progressFields(solver, current()) : {};
    },
  };
}

function progressFields(solver: ResearchSolver, result: unknown): object {
  const progress: Progress = { view: solver.viewOf(result), elite: solver.islands?.eliteOf(result) };
  return { progress: asJson(progress), summary: asJson(solver.summaryOf(result)) };
}

/** Runs when a sweep's runs, or a round's islands, have ended. It reads only what they saved, so it can be run again. */
async function gather(job: Job, input: ResearchInput, solver: ResearchSolver): Promise<object> {
  if ((await db().job.count({ where: { parentId: job.id, ...ACTIVE } })) > 0) return { state: 'split' };
  const { islands } = solver;
  if (!input.spread || !islands) return {};

  const { _max } = await db().job.aggregate({ where: { parentId: job.id }, _max: { round: true } });
  const round = _max.round ?? 0;
  const parts = await db().job.findMany({
    where: { parentId: job.id, round },
    select: { result: true, failure: true },
    orderBy: { number: 'asc' },
  });
  const results = parts.flatMap(({ result }) => (result ? [result] : []));
  const failure = parts.find((part) => part.failure)?.failure;
  if (results.length === 0 && failure) throw new InputError([failure as unknown as Fault]);
  if (results.length === 0) return {};

  const pooled = islands.pool(results, job.result ?? undefined);
  const fields = { ...progressFields(solver, pooled), result: asJson(pooled as object) };
  // Said outright, since a shutdown would otherwise queue it to be pooled again.
  const final = { ...fields, state: 'finished', finishedAt: new Date() };
  if (job.stopRequested || round + 1 >= input.spread.rounds || islands.isSettled(pooled, input.options)) return final;
  const next = await db().$transaction(async (tx) => {
    // With the next round, so that this one is pooled exactly once.
    const { count } = await tx.job.updateMany({
      where: { id: job.id, attempt: job.attempt, stopRequested: false },
      data: fields,
    });
    return count > 0 ? addParts(tx, job, islandsOf(input, round + 1, results.map(islands.eliteOf)), round + 1) : [];
  });
  if (next.length === 0) return final;
  await enqueueFlow('research', { table: 'job', id: job.id }, next);
  return { state: 'split' };
}
