import { groupBy, range } from '@/lib/numbers';
import { COVER_METHODS } from '@/lib/solvers/set-cover/problem';
import { solveCover } from '@/lib/solvers/set-cover/solve';
import { mean, printTable } from '../report';
import type { Case, Limits } from './problems';

/** Each method has one thread, and stops at the best known cost or by its own rule. */
export async function compareMethods(cases: AsyncIterable<Case>, { seeds, seconds }: Limits): Promise<void> {
  const runs: { set: string; method: string; deviation: number; seconds: number }[] = [];
  for await (const { set, problem, best } of cases)
    for (const method of COVER_METHODS)
      for (const seed of range(seeds)) {
        const options = { method, seed: seed + 1, threads: 1, target: best };
        const result = await solveCover(problem, options, { deadline: Date.now() + 1000 * seconds });
        runs.push({ set, method, deviation: (100 * ((result.cost ?? NaN) - best)) / best, seconds: result.seconds });
      }
  const groups = [...groupBy(runs, ({ set }) => set), ['All', runs] as const];
  printTable(
    ['Set', 'Method', 'Runs at the best', 'Mean deviation', 'Mean seconds'],
    groups.flatMap(([set, all]) =>
      [...groupBy(all, ({ method }) => method)].map(([method, own]) => [
        set,
        `\`${method}\``,
        `${own.filter(({ deviation }) => deviation <= 0).length} of ${own.length}`,
        `${mean(own.map(({ deviation }) => deviation)).toFixed(2)}%`,
        mean(own.map((run) => run.seconds)).toFixed(2),
      ]),
    ),
  );
}
