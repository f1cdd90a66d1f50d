import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Dimensions } from '@/lib/cli/lp/command';
import type { LpResult } from '@/lib/solvers/lp/result';

/** Time for HiGHS's process to generate the problem and to notice its limit, before it is ended. */
const GRACE_SECONDS = 30;
const AGREEMENT = 1e-6;

export type NewtonRun = LpResult & { peakBytes: number };
export type HighsSolver = 'simplex' | 'ipm';
/** Seconds to a right answer, or why there was none. */
export type HighsRun = number | 'out of time' | 'out of memory' | 'failed';

export function nameOf({ rows, columns, density }: Dimensions): string {
  return `${rows.toLocaleString('en')} × ${columns.toLocaleString('en')} × ${density}`;
}

export function argumentOf({ rows, columns, density }: Dimensions): string {
  return `${rows}x${columns}x${density}`;
}

export function agrees(objective: number | null, known = NaN): boolean {
  return objective !== null && Math.abs(objective - known) <= AGREEMENT * (1 + Math.abs(known));
}

/** Through the command line, so that each run starts cold and has its own peak of memory. */
export function runNewton(dimensions: Dimensions, ...flags: string[]): NewtonRun {
  const args = ['lp', '--generate', argumentOf(dimensions), '--method', 'newton', '--time-limit', '3600', '--json'];
  const run = spawnSync(process.execPath, ['bin/skelp.js', ...args, ...flags], { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(`${nameOf(dimensions)}: ${run.stderr}`);
  const result: NewtonRun = JSON.parse(run.stdout);
  if (result.status !== 'optimal' || !agrees(result.objective, result.knownObjective))
    throw new Error(
      `${nameOf(dimensions)}: ${result.status} at ${result.objective}, and the optimum is ${result.knownObjective}`,
    );
  return result;
}

export function runHighs(dimensions: Dimensions, solver: HighsSolver, seconds: number): HighsRun {
  const script = fileURLToPath(new URL('./highs-process.ts', import.meta.url));
  const run = spawnSync(
    process.execPath,
    [...process.execArgv, script, argumentOf(dimensions), solver, String(seconds)],
    {
      encoding: 'utf8',
      timeout: Math.ceil(1000 * (seconds + GRACE_SECONDS)),
      killSignal: 'SIGKILL',
    },
  );
  if ((run.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return 'out of time';
  return run.status === 0 ? JSON.parse(run.stdout) : 'failed';
}

export function describeHighs(run: HighsRun, limit: number): string {
  if (run === 'out of time') return `over ${limit}`;
  return typeof run === 'number' ? run.toFixed(1) : run;
}

export function residualCells({ residuals }: LpResult): string[] {
  return [residuals?.primal, residuals?.gap, residuals?.dual].map((value) => value?.toExponential(1) ?? '');
}

export function gigabytes(bytes: number): string {
  return (bytes / 2 ** 30).toFixed(1);
}
