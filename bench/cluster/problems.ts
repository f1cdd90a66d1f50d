import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { range } from '@/lib/numbers';
import { type ClusterProblem, MOST_ATOMS } from '@/lib/solvers/clusters/problem';
import { publishedEnergy } from '@/lib/solvers/clusters/published';

export interface Case {
  name: string;
  problem: ClusterProblem;
  energy: number;
}

/** Some published energies have only four decimals. */
export const HIT = 1e-4;

function caseOf(atoms: number, rho: number, energy?: number): Case {
  const problem: ClusterProblem = rho ? { potential: 'morse', rho, atoms } : { potential: 'lj', atoms };
  return {
    name: rho ? `morse${atoms}-rho${rho}` : `lj${atoms}`,
    problem,
    energy: energy ?? publishedEnergy(problem)?.energy ?? NaN,
  };
}

export function loadCases(folder?: string): Case[] {
  if (folder === undefined)
    return [0, 3, 6, 10, 14]
      .flatMap((rho) => range(MOST_ATOMS).map((below) => caseOf(below + 1, rho)))
      .filter(({ energy }) => !Number.isNaN(energy));
  const text = readFileSync(join(folder, 'best.csv'), 'utf8');
  const { data } = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true });
  return data.map(({ atoms, rho, energy }) => caseOf(Number(atoms), Number(rho), Number(energy)));
}

/** One job on each core. Counts of relaxations do not depend on what else is running. */
export async function onAllCores<Job, Outcome>(jobs: Job[], run: (job: Job) => Promise<Outcome>): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const queue = jobs.entries();
  await Promise.all(
    range(availableParallelism()).map(async () => {
      for (const [index, job] of queue) outcomes[index] = await run(job);
    }),
  );
  return outcomes;
}
