import { availableParallelism } from 'node:os';
import * as z from 'zod';
import { type Fault, refuse } from '@/lib/faults';
import { MOST_XYZ_BYTES, readXyz, writeXyz } from '@/lib/files/xyz';
import { sum } from '@/lib/numbers';
import { clusterMemory } from '@/lib/solvers/clusters/memory';
import { Lowest } from '@/lib/solvers/clusters/minima';
import type { ClusterMinimum, ClusterProblem, ClusterResult, Point } from '@/lib/solvers/clusters/problem';
import { gapToPublished, publishedEnergy } from '@/lib/solvers/clusters/published';
import { CLUSTER_SAMPLES, type ClusterSample } from '@/lib/solvers/clusters/samples';
import { clusterOptionsSchema, clusterProblemSchema, MOST_STARTS } from '@/lib/solvers/clusters/schema';
import { solveCluster } from '@/lib/solvers/clusters/solve';
import { checkBytes } from '@/lib/solvers/lp/memory';
import { availableMemory } from '@/lib/solvers/search/machine';
import { db } from '../../db/client';
import type { Views } from '../../views/research';
import { continued, type ResearchSolver, type Task, thinned } from '../solver';

type Result = ClusterResult & { problem: ClusterProblem; grownFrom: number[]; notices: Fault[] };

const { method, target, maxRelaxations, familySize, threads } = clusterOptionsSchema.shape;
const optionsSchema = z.strictObject({
  method,
  target,
  maxRelaxations,
  familySize,
  threads,
  grow: z.boolean().default(true),
});
type Options = z.infer<typeof optionsSchema>;

const SMALLER_SIZES = 3;

const problemOf = ({ sample, generate }: Task<ClusterProblem, Options>): ClusterProblem =>
  generate ?? CLUSTER_SAMPLES[sample as ClusterSample];
const rhoOf = (problem: ClusterProblem): number => (problem.potential === 'morse' ? problem.rho : 0);

async function keepIfBest(problem: ClusterProblem, { energy, coordinates }: ClusterResult): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "BestCluster" AS best VALUES (${rhoOf(problem)}, ${problem.atoms}, ${energy}, ${JSON.stringify(coordinates)}::jsonb)
    ON CONFLICT (rho, atoms) DO UPDATE SET energy = excluded.energy, coordinates = excluded.coordinates
    WHERE excluded.energy < best.energy`;
}

async function readStructures(upload?: AsyncIterable<Uint8Array>): Promise<ReturnType<typeof readXyz>> {
  if (!upload) return { structures: [], notices: [] };
  const chunks: Uint8Array[] = [];
  for await (const chunk of upload) {
    chunks.push(chunk);
    if (sum(chunks, ({ length }) => length) > MOST_XYZ_BYTES)
      refuse('fileTooLarge', { values: { megabytes: MOST_XYZ_BYTES / 2 ** 20 } });
  }
  return readXyz(Buffer.concat(chunks));
}

export const cluster: ResearchSolver<ClusterProblem, Options, Result, Views['cluster']> = {
  samples: Object.keys(CLUSTER_SAMPLES),
  generateSchema: clusterProblemSchema,
  example: { potential: 'lj', atoms: 60 },
  optionsSchema,
  uploadIs: 'start',

  checkFits: (task) =>
    checkBytes(clusterMemory(problemOf(task).atoms, task.options.threads ?? availableParallelism()), availableMemory()),

  async solve(task, { upload, starts: earlier, startClock, publish }): Promise<Result> {
    const problem = problemOf(task);
    const { structures, notices } = await readStructures(upload);
    // Never its own size, so that running a size again is a fresh trial.
    const smaller = await db().bestCluster.findMany({
      where: { rho: rhoOf(problem), atoms: { lt: problem.atoms } },
      orderBy: { atoms: 'desc' },
      take: task.options.grow ? SMALLER_SIZES : 0,
    });
    const kept = smaller.map(({ coordinates }) => coordinates);
    const starts = [...earlier, ...structures, ...kept].slice(0, MOST_STARTS) as Point[][];
    const about = { problem, grownFrom: smaller.map(({ atoms }) => atoms), notices };
    const result = await solveCluster(problem, { ...task.options, seed: task.seed, starts }, startClock(), (current) =>
      publish(() => ({ ...current(), ...about })),
    );
    await keepIfBest(problem, result);
    return { ...result, ...about };
  },

  viewOf({ coordinates, elite, ...result }): Views['cluster'] {
    const known = publishedEnergy(result.problem);
    return { ...result, published: known && { ...known, gap: gapToPublished(result.energy, known) } };
  },

  summaryOf: (result) => ({
    status: 'feasible',
    method: result.method,
    value: result.energy,
    bound: null,
    seconds: result.seconds,
    curve: thinned(result.history).map(({ seconds, energy }) => [seconds, energy]),
  }),

  files: {
    'family.xyz': ({ problem, family }) => ({
      name: 'family',
      format: 'xyz',
      bytes: Buffer.from(writeXyz(problem, family)),
    }),
  },

  islands: {
    eliteOf: ({ elite }) => elite,
    pool(round, earlier): Result {
      const all = [...(earlier ? [earlier] : []), ...round];
      const lowest = new Lowest<ClusterMinimum>(Math.max(...all.map(({ family }) => family.length)));
      for (const minimum of all.flatMap(({ family }) => family)) lowest.offer(minimum);
      const best = round.reduce((a, b) => (b.energy < a.energy ? b : a));
      const [{ energy, coordinates }] = lowest.members;
      const before = earlier?.relaxations ?? 0;
      const points = best.history.map((point) => ({
        ...point,
        relaxations: before + point.relaxations,
        energy: Math.min(point.energy, earlier?.energy ?? Infinity),
      }));
      const history = continued(earlier?.history, points);
      return {
        ...best,
        energy,
        coordinates,
        family: lowest.members,
        history,
        seconds: history.at(-1)?.seconds ?? 0,
        relaxations: sum(all, (result) => result.relaxations),
        evaluations: sum(all, (result) => result.evaluations),
        relaxationsToBest: earlier?.energy === energy ? earlier.relaxationsToBest : before + best.relaxationsToBest,
      };
    },
    isSettled: ({ energy }, options) => energy <= (options.target ?? -Infinity),
  },
};
