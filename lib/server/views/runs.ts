import type { Fault } from '@/lib/faults';

export const RUN_STATES = ['queued', 'running', 'finished', 'failed'] as const;
export type RunState = (typeof RUN_STATES)[number];

export const STATE_COLUMN = {
  field: 'state',
  kind: 'choice',
  choices: RUN_STATES,
  alsoStoredAs: { running: 'split' },
} as const;

/** What plans and other background jobs have in common. */
export interface RunHeader {
  id: string;
  number: number;
  state: RunState;
  /** Someone asked for the work to end before its time limit. */
  stopped: boolean;
  /** Seconds worked so far, or in all. */
  seconds: number;
  createdAt: string;
  createdBy: string;
  failure: Fault | null;
  demo: boolean;
}

interface RunRow extends Pick<RunHeader, 'id' | 'number' | 'demo'> {
  state: RunState | 'split';
  stopRequested: boolean;
  createdAt: Date;
  startedAt: Date | null;
  finishedAt: Date | null;
  createdBy: { name: string };
  failure: unknown;
}

export function runHeaderOf({ id, number, state, demo, startedAt, finishedAt, ...row }: RunRow): RunHeader {
  const seconds =
    startedAt && state !== 'queued'
      ? Math.max(0, ((finishedAt?.getTime() ?? Date.now()) - startedAt.getTime()) / 1000)
      : 0;
  const failure = row.failure as Fault | null;
  return {
    id,
    number,
    state: state === 'split' ? 'running' : state,
    demo,
    stopped: row.stopRequested,
    seconds,
    createdAt: row.createdAt.toISOString(),
    createdBy: row.createdBy.name,
    failure,
  };
}

export function isActive({ state }: Pick<RunRow, 'state'>): boolean {
  return state !== 'finished' && state !== 'failed';
}
