import { setTimeout as sleep } from 'node:timers/promises';
import { type Fault, type FaultCode, InputError } from '@/lib/faults';
import { PlanCheckError } from '@/lib/mill/check/check-plan';
import { asJson, db, isOutage } from './db/client';
import type { Job, Plan, RunState } from './db/generated/client';
import { log } from './log';

/** The tables whose rows are work for a worker. */
interface Runs {
  plan: Plan;
  job: Job;
}
export type RunTable = keyof Runs;

/** What those tables have in common. */
interface Model<Row> {
  updateManyAndReturn(query: object): Promise<Row[]>;
  updateMany(query: object): Promise<{ count: number }>;
  findMany(query: object): Promise<Row[]>;
}

/** Work in progress on one row. */
export interface Work {
  /** Resolves to the columns to save at the end. With the state `split`, the row is claimed again when its parts have ended. */
  done: Promise<object>;
  /** The columns that have changed since it was last asked. */
  progress?(): object | Promise<object>;
}

export const ACTIVE = { state: { in: ['queued', 'running', 'split'] as RunState[] } };
const PARTS_ENDED = { state: 'split', parts: { none: ACTIVE } };

const BEAT_MS = 400;
/** A running row with no heartbeat for this long has lost its worker. */
const SILENCE_MS = 20_000;
/** A row that has taken this many workers down with it is not tried again. */
const MOST_LOSSES = 3;
const OUT_OF_MEMORY = /OUT_OF_MEMORY|allocation failed|out of memory|could not allocate memory/i;

const modelOf = <Table extends RunTable>(table: Table): Model<Runs[Table]> =>
  db()[table] as unknown as Model<Runs[Table]>;

/**
 * Claims a waiting row and does its work, saving progress as it goes. Every write is conditional on
 * the claim, so a second delivery, or a worker that was given up for dead, changes nothing.
 * On `shutdown` the row goes back to the queue with what it has so far.
 */
export async function runClaimed<Table extends RunTable>(
  table: Table,
  id: string,
  shutdown: AbortSignal,
  begin: (row: Runs[Table], stop: AbortSignal) => Work | Promise<Work>,
): Promise<void> {
  const model = modelOf(table);
  const claim = async (where: object, data: object = {}): Promise<Runs[Table] | undefined> => {
    const running = { ...data, state: 'running', attempt: { increment: 1 }, heartbeatAt: new Date() };
    return (await model.updateManyAndReturn({ where: { id, ...where }, data: running }))[0];
  };
  const claimed = (await claim({ state: 'queued' }, { startedAt: new Date() })) ?? (await claim(PARTS_ENDED));
  if (!claimed) return;
  log.info({ table, id, attempt: claimed.attempt }, 'work began');
  const write = (data: object): Promise<{ stopRequested: boolean }[]> =>
    throughOutage(shutdown, () =>
      model.updateManyAndReturn({
        where: { id, state: 'running', attempt: claimed.attempt },
        data: { ...data, heartbeatAt: new Date() },
        select: { stopRequested: true },
      }),
    );

  const stop = new AbortController();
  try {
    const work = await begin(claimed, AbortSignal.any([stop.signal, shutdown]));
    const ended = work.done.then(
      () => true,
      () => true,
    );
    // Setting up a very large plan is slow, and so is its first result. Together they could pass for silence.
    await write({});
    for (let pause = 50; !(await Promise.race([ended, sleep(pause, false)])); ) {
      const began = Date.now();
      const [status] = await write((await work.progress?.()) ?? {});
      if (!status || status.stopRequested) stop.abort();
      // A large result takes a while to check and save, and that time comes out of the search.
      pause = Math.min(SILENCE_MS / 10, Math.max(BEAT_MS, 5 * (Date.now() - began)));
    }
    const fields = await work.done;
    const end = shutdown.aborted ? { state: 'queued' } : { state: 'finished', finishedAt: new Date() };
    await write('state' in fields ? fields : { ...fields, ...end });
    log.info({ table, id }, 'work ended');
  } catch (error) {
    stop.abort();
    const retry = isOutage(error) || shutdown.aborted;
    log[retry || error instanceof InputError ? 'info' : 'error']({ err: error, table, id }, 'work broke off');
    await write(retry ? { state: 'queued' } : failedWith(faultOf(error)));
  }
}

function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return error.faults[0];
  if (error instanceof PlanCheckError) return { code: 'checkFailed' };
  return {
    code: OUT_OF_MEMORY.test(`${(error as NodeJS.ErrnoException)?.code} ${error}`) ? 'outOfMemory' : 'solverFailed',
  };
}

function failedWith(fault: Fault): object {
  return { state: 'failed', failure: asJson(fault), finishedAt: new Date() };
}

/** The search goes on while the database restarts, and its result waits here. */
async function throughOutage<T>(shutdown: AbortSignal, query: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await query();
    } catch (error) {
      if (!isOutage(error) || shutdown.aborted) throw error;
      await sleep(500);
    }
  }
}

/** Ends the work and keeps what it has. The worker may be on another machine, so it is told through the database. */
export async function requestStop(table: RunTable, id: string): Promise<void> {
  for (const [model, where] of [
    [modelOf(table), { id }],
    [modelOf('job'), table === 'plan' ? { planId: id } : { parentId: id }],
  ] as const) {
    await model.updateMany({ where: { ...where, ...ACTIVE }, data: { stopRequested: true } });
    // One that is still waiting has no worker to tell.
    await model.updateMany({
      where: { ...where, state: 'queued' },
      data: { state: 'finished', finishedAt: new Date() },
    });
  }
}

/** Queues again the running rows that match, whose worker is gone. With a `cause`, they fail at once. */
export async function abandon(table: RunTable, match: object, cause?: FaultCode): Promise<void> {
  const model = modelOf(table);
  const where = { ...match, state: 'running' };
  await model.updateMany({
    where: { ...where, stopRequested: true },
    data: { state: 'finished', finishedAt: new Date() },
  });
  await model.updateMany({
    where: { ...where, losses: { gte: cause ? 0 : MOST_LOSSES - 1 } },
    data: failedWith({ code: cause ?? 'workerLost' }),
  });
  await model.updateMany({ where, data: { state: 'queued', losses: { increment: 1 } } });
}

/** Postgres is the record: every row that should be in a queue, including those whose worker went silent. */
export async function waitingRows(table: RunTable): Promise<{ id: string; attempt: number; kind?: string }[]> {
  await abandon(table, { heartbeatAt: { lt: new Date(Date.now() - SILENCE_MS) } });
  return modelOf(table).findMany({
    where: { OR: [{ state: 'queued' }, PARTS_ENDED] },
    select: { id: true, attempt: true, ...(table === 'job' && { kind: true }) },
    orderBy: { number: 'asc' },
  });
}
