import { parseInput, refuse } from '@/lib/faults';
import { runIslands } from '../search/islands';
import type { StopRule } from '../search/stop';
import { Findings } from './findings';
import { modelOf } from './model';
import { columnsWith, coverOf, uncoverableRows } from './part';
import type { CoverMethod, CoverProblem, CoverResult } from './problem';
import { completed } from './repair';
import { type CoverOptions, coverOptionsSchema } from './schema';
import type { CoverSetup } from './standing';

const MOST_NAMED_ROWS = 100;

/**
 * Searches on worker threads, while this one only gathers what they find. `onProgress` is called a few times a second.
 * Building a result has a cost, so it is left to the listener.
 */
export async function solveCover(
  problem: CoverProblem,
  givenOptions: CoverOptions,
  stop: StopRule,
  onProgress?: (current: () => CoverResult) => void,
): Promise<CoverResult> {
  const started = performance.now();
  const options = parseInput(coverOptionsSchema, givenOptions);
  const { method } = options;
  const limit = problem.costs.length;
  const stray = options.starts.flat().find((column) => column > limit);
  if (stray) refuse('coverNoSuchColumn', { field: 'starts', values: { given: stray, limit } });
  const missing = uncoverableRows(problem);
  if (missing.length > 0) return infeasible(problem, method, missing);

  const model = await modelOf(problem);
  const target = options.target === undefined ? -Infinity : model.toUnits(options.target);
  const findings: Findings = new Findings(problem, model, { method, target, started }, () =>
    onProgress?.(() => findings.result()),
  );
  const { matrix } = model;
  // Where free columns cover every row, the empty choice is the answer.
  const starts = (matrix.rowCount === 0 ? [[]] : options.starts).map((columns) => {
    const ids = [...new Set(columns)].map((column) => column - 1);
    return coverOf(matrix, completed(matrix, columnsWith(matrix, ids)));
  });
  if (starts.length > 0) findings.absorb({ covers: starts, bound: 0, children: 0 }, 0);
  const setup: CoverSetup = { matrix, method, starts, target };
  if (!findings.done) await runIslands('#threads/set-cover', setup, findings, options, stop);
  return findings.result();
}

function infeasible({ rowNames }: CoverProblem, method: CoverMethod, missing: number[]): CoverResult {
  const rows = missing
    .slice(0, MOST_NAMED_ROWS)
    .map((row) => ({ row: row + 1, name: rowNames?.[row] ?? String(row + 1) }));
  return {
    status: 'infeasible',
    method,
    cost: null,
    lowerBound: null,
    columns: [],
    sets: [],
    coverage: [],
    uncoverable: { count: missing.length, rows },
    children: 0,
    seconds: 0,
    elite: [],
    history: [],
  };
}
