import { writeFileSync } from 'node:fs';
import { parseInput, refuse } from '@/lib/faults';
import { readXyz, writeXyz } from '@/lib/files/xyz';
import type { ClusterMethod, ClusterResult } from '@/lib/solvers/clusters/problem';
import { gapToPublished, publishedEnergy } from '@/lib/solvers/clusters/published';
import { clusterProblemSchema } from '@/lib/solvers/clusters/schema';
import { solveCluster } from '@/lib/solvers/clusters/solve';
import { formatted, readInput, withProgress } from '../io';
import { type SolverOptions, stopRuleFrom } from '../options';

interface ClusterCommandOptions extends SolverOptions<ClusterMethod> {
  target?: number;
  maxRelaxations?: number;
  islands?: number;
  familySize?: number;
  start?: string;
  output?: string;
}

export async function cluster(options: ClusterCommandOptions): Promise<void> {
  const problem = parseInput(clusterProblemSchema, options);
  const starts = options.start === undefined ? [] : (await readInput(options.start, readXyz)).structures;
  // A path that cannot be written should cost no search.
  if (options.output !== undefined) write(options.output, '', 'a');
  let current: (() => ClusterResult) | undefined;
  const solving = solveCluster(problem, { ...options, starts }, stopRuleFrom(options), (latest) => {
    current = latest;
  });
  const result = await withProgress(solving, () => (current ? headline(current()) : ''));
  if (options.output !== undefined) write(options.output, writeXyz(problem, result.family), 'w');
  const known = publishedEnergy(problem);
  const published = known && { ...known, gap: gapToPublished(result.energy, known) };
  if (options.json) return console.log(JSON.stringify({ ...result, published }));

  console.log(headline(result));
  if (published) {
    const { energy, decimals, source, gap } = published;
    const standing = gap === 0 ? 'matches' : `is ${Math.abs(gap).toFixed(decimals)} ${gap > 0 ? 'above' : 'below'}`;
    console.log(`That ${standing} the published ${energy.toFixed(decimals)} (${source}).`);
  }
  for (const { energy, motif } of result.family) console.log(`${energy.toFixed(6).padStart(14)}  ${motif}`);
}

function headline({ energy, relaxations, method }: ClusterResult): string {
  return `energy ${energy.toFixed(6)}, relaxations ${formatted(relaxations)} (${method})`;
}

function write(path: string, text: string, flag: 'a' | 'w'): void {
  try {
    writeFileSync(path, text, { flag });
  } catch (error) {
    refuse('clusterCannotWrite', { values: { path, cause: (error as NodeJS.ErrnoException).code ?? '' } });
  }
}
