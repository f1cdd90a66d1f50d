import { createReadStream } from 'node:fs';
import { describeFault, InputError, inEnglish, refuse } from '@/lib/faults';
import type { Layout } from '@/lib/files/set-cover/layout';
import { readCoverProblem } from '@/lib/files/set-cover/read';
import type { CoverMethod, CoverProblem, CoverResult } from '@/lib/solvers/set-cover/problem';
import { solveCover } from '@/lib/solvers/set-cover/solve';
import { formatted, withProgress } from '../io';
import { type SolverOptions, stopRuleFrom } from '../options';

interface CoverCommandOptions extends SolverOptions<CoverMethod> {
  target?: number;
  islands?: number;
  layout?: Layout;
}

export async function cover(file: string, options: CoverCommandOptions): Promise<void> {
  const problem = await streamInput(file, options.layout);
  let current: (() => CoverResult) | undefined;
  const solving = solveCover(problem, options, stopRuleFrom(options), (latest) => {
    current = latest;
  });
  const result = await withProgress(solving, () => (current ? headline(current()) : ''));
  if (options.json) return console.log(JSON.stringify({ ...result, reason: reasonOf(result) }));

  const label = (name: string): string => (problem.columnNames ? name : `column ${name}`);
  const lines = result.sets.map(({ name, cost }) => `${formatted(cost, 6).padStart(10)}  ${label(name)}`);
  console.log([headline(result), ...lines].join('\n'));
}

/** As `readInput`, for a file too large to hold. */
async function streamInput(path: string, layout?: Layout): Promise<CoverProblem> {
  try {
    const { problem, notices } = await readCoverProblem(createReadStream(path, { highWaterMark: 2 ** 20 }), layout);
    for (const notice of notices) console.error(`${path}: ${describeFault(notice, inEnglish)}`);
    return problem;
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (syscall) refuse('unreadableFile', { values: { path, cause: code } });
    if (error instanceof InputError) error.message = error.message.replace(/^/gm, () => `${path}: `);
    throw error;
  }
}

function headline(result: CoverResult): string {
  const { status, method, cost, lowerBound, columns } = result;
  if (cost === null || lowerBound === null) return `infeasible: ${reasonOf(result)}`;
  const gap = cost > 0 ? (100 * (cost - lowerBound)) / cost : 0;
  const figures = `cost ${formatted(cost, 6)}, lower bound ${formatted(lowerBound, 6)}, gap ${formatted(gap)}%`;
  return `${status}: ${figures}, sets ${columns.length} (${method})`;
}

function reasonOf({ uncoverable }: CoverResult): string | undefined {
  if (!uncoverable) return undefined;
  const named = uncoverable.rows
    .slice(0, 10)
    .map(({ row, name }) => (name === String(row) ? `row ${row}` : `“${name}”`));
  const others = uncoverable.count - named.length;
  return `no set covers ${named.join(', ')}${others > 0 ? ` and ${formatted(others)} more` : ''}`;
}
