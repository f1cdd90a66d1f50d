import { parseInput } from '@/lib/faults';
import { islandCounts, runIslands } from '../search/islands';
import type { StopRule } from '../search/stop';
import { Findings } from './findings';
import type { ClusterSetup } from './landscape';
import type { ClusterProblem, ClusterResult } from './problem';
import { type ClusterOptions, clusterOptionsSchema, clusterProblemSchema } from './schema';

/**
 * Searches on worker threads, while this one only gathers what they find. `onProgress` is called a few times a second.
 * Building a result has a cost, so it is left to the listener.
 */
export async function solveCluster(
  problem: ClusterProblem,
  givenOptions: ClusterOptions,
  stop: StopRule,
  onProgress?: (current: () => ClusterResult) => void,
): Promise<ClusterResult> {
  const options = parseInput(clusterOptionsSchema, givenOptions);
  const { method, familySize, starts, target = -Infinity, maxRelaxations = Infinity } = options;
  const setup: ClusterSetup = {
    problem: parseInput(clusterProblemSchema, problem),
    method,
    familySize,
    starts,
    target,
    mostRelaxations: Math.ceil(maxRelaxations / islandCounts(options, stop).islands),
  };
  const findings: Findings = new Findings(setup, () => onProgress?.(() => findings.result()));
  await runIslands('#threads/clusters', setup, findings, options, stop);
  return findings.result();
}
