import { setTimeout as sleep } from 'node:timers/promises';
import { type Fault, InputError } from '@/lib/faults';
import { PlanCheckError } from '@/lib/mill/check/check-plan';
import { asJson, db } from './db/client';
import type { Job, Plan } from './db/generated/client';
import { log } from './log';

/** The tables whose rows are work for a worker. */
interface Runs {
  plan: Plan;
  job: Job;
}

/** What those tables have in common. */
interface Model<Row> {
  updateManyAndReturn(query: object): Promise<Row[]>;
  updateMany(query: object): Promise<{ count: number }>;
  findMany(query: object): Promise<Row[]>;
}

/** Work in progress on one row. */
export interface Work {
  /** Resolves to the columns to save at the end. */
  done: Promise<object>;
  /** The columns that have changed since it was last asked. */
  progress(): object;
}

const BEAT_MS = 400;
/** A running row with no heartbeat for this long has lost its worker. */
const SILENCE_MS = 20_000;
/** A row that has taken this many workers down with it is not tried again. */
const MOST_ATTEMPTS = 5;

const modelOf = <Table extends keyof Runs>(table: Table): Model<Runs[Table]> =>
  db()[table] as unknown as Model<Runs[Table]>;

/**
 * Claims a queued row and does its work, saving progress as it goes. Every write is conditional on
 * the claim, so a second delivery, or a worker that was given up for dead, changes nothing.
 * On `shutdown` the row goes back to the queue with what it has so far.
 */
export async function runClaimed<Table extends keyof Runs>(
  table: Table,
  id: string,
  shutdown: AbortSignal,
  begin: (row: Runs[Table], stop: AbortSignal) => Work | Promise<Work>,
): Promise<void> {
  const model = modelOf(table);
  const now = new Date();
  const [claimed] = await model.updateManyAndReturn({
    where: { id, state: 'queued' },
    data: { state: 'running', attempt: { increment: 1 }, startedAt: now, heartbeatAt: now },
  });
  if (!claimed) return;
  const write = async (data: object): Promise<{ stopRequested: boolean } | undefined> => {
    const where = { id, state: 'running', attempt: claimed.attempt };
    return (
      await model.updateManyAndReturn({
        where,
        data: { ...data, heartbeatAt: new Date() },
        select: { stopRequested: true },
      })
    )[0];
  };

  const stop = new AbortController();
  try {
    const work = await begin(claimed, AbortSignal.any([stop.signal, shutdown]));
    const ended = work.done.then(
      () => true,
      () => true,
    );
    for (let pause = 50; !(await Promise.race([ended, sleep(pause, false)])); ) {
      const began = Date.now();
      const status = await write(work.progress());
      if (!status || status.stopRequested) stop.abort();
      // A large result takes a while to check and save, and that time comes out of the search.
      pause = Math.min(SILENCE_MS / 10, Math.max(BEAT_MS, 5 * (Date.now() - began)));
    }
    const fields = await work.done;
    await write(
      shutdown.aborted ? { ...fields, state: 'queued' } : { ...fields, state: 'finished', finishedAt: new Date() },
    );
  } catch (error) {
    stop.abort();
    log.error({ err: error, table, id }, 'background work failed');
    const failure: Fault =
      error instanceof InputError
        ? error.faults[0]
        : { code: error instanceof PlanCheckError ? 'checkFailed' : 'solverFailed' };
    await write({ state: 'failed', failure: asJson(failure), finishedAt: new Date() });
  }
}

/** Ends the work and keeps what it has. The worker may be on another machine, so it is told through the database. */
export async function requestStop(table: keyof Runs, id: string): Promise<void> {
  const model = modelOf(table);
  await model.updateMany({ where: { id, state: { in: ['queued', 'running'] } }, data: { stopRequested: true } });
  // One that is still waiting has no worker to tell.
  await model.updateMany({ where: { id, state: 'queued' }, data: { state: 'finished', finishedAt: new Date() } });
}

/** Postgres is the record: every row that should be in the queue, including those whose worker went silent. */
export async function waitingRows(table: keyof Runs): Promise<{ id: string; attempt: number }[]> {
  const model = modelOf(table);
  const silent = { state: 'running', heartbeatAt: { lt: new Date(Date.now() - SILENCE_MS) } };
  const finishedAt = new Date();
  await model.updateMany({ where: { ...silent, stopRequested: true }, data: { state: 'finished', finishedAt } });
  await model.updateMany({
    where: { ...silent, attempt: { gte: MOST_ATTEMPTS } },
    data: { state: 'failed', failure: { code: 'solverFailed' }, finishedAt },
  });
  await model.updateMany({ where: silent, data: { state: 'queued' } });
  return model.findMany({
    where: { state: 'queued' },
    select: { id: true, attempt: true },
    orderBy: { number: 'asc' },
  });
}
