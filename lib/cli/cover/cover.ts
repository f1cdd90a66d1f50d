import type { Layout } from '@/lib/files/set-cover/layout';
import { readCoverProblem } from '@/lib/files/set-cover/read';
import type { CoverMethod, CoverResult } from '@/lib/solvers/set-cover/problem';
import { solveCover } from '@/lib/solvers/set-cover/solve';
import { formatted, streamInput, withProgress } from '../io';
import { type SolverOptions, stopRuleFrom } from '../options';

interface CoverCommandOptions extends SolverOptions<CoverMethod> {
  target?: number;
  islands?: number;
  layout?: Layout;
}

export async function cover(file: string, options: CoverCommandOptions): Promise<void> {
  const { problem } = await streamInput(file, (chunks) => readCoverProblem(chunks, options.layout));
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
