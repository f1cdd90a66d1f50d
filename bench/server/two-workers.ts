import { execFileSync } from 'node:child_process';
import { startWorker } from '@/e2e/support/skelp';
import type { PlanHeader } from '@/lib/server/views/plans';
import { generateMill } from '../cutting/large-mill';
import { printTable } from '../report';
import { type RunningMill, runToEnd, stock, withRunningMill } from './running-mill';

const SWEEP = {
  solver: 'cluster',
  generate: { potential: 'lj', atoms: 60 },
  options: { method: 'basin-hopping', maxRelaxations: 600, threads: 1, grow: false },
  sweep: { seed: [1, 2, 3, 4, 5, 6] },
};
const PLAN_SECONDS = 15;

async function measure(mill: RunningMill, workers: number): Promise<string[]> {
  // Once unmeasured, so that neither count pays for starting its processes.
  await runToEnd(mill, 'jobs', { ...SWEEP, options: { ...SWEEP.options, maxRelaxations: 1 }, sweep: { seed: [1, 2] } });
  const sweep = await runToEnd(mill, 'jobs', SWEEP);
  const { summary, seconds } = await runToEnd<PlanHeader>(mill, 'plans', { timeLimit: PLAN_SECONDS });
  return [
    String(workers),
    sweep.seconds.toFixed(1),
    seconds.toFixed(1),
    `${(100 * (summary?.gap ?? NaN)).toFixed(2)}%`,
  ];
}

/** A worker takes every core that it can see, so each is held to one, as if on a machine of its own. */
export function twoWorkers(): Promise<void> {
  return withRunningMill(
    async (mill) => {
      await stock(mill, generateMill(0.25, 10));
      const workers = [];
      const rows = [];
      try {
        for (const core of ['0', '1']) {
          const worker = await startWorker({ SKELP_DATA_DIR: mill.folder });
          workers.push(worker);
          execFileSync('taskset', ['--all-tasks', '--pid', '--cpu-list', core, String(worker.pid)]);
          rows.push(await measure(mill, workers.length));
        }
      } finally {
        await Promise.all(workers.map((worker) => worker.stop()));
      }
      printTable(['Workers', 'A sweep of fixed work (s)', `A plan of ${PLAN_SECONDS} s took (s)`, 'Its gap'], rows);
    },
    ['--no-worker'],
  );
}
