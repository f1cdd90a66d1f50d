import { availableParallelism } from 'node:os';
import * as z from 'zod';
import type { Fault } from '@/lib/faults';
import { LAYOUTS } from '@/lib/files/set-cover/layout';
import { readCoverProblem } from '@/lib/files/set-cover/read';
import { groupBy, largest, sum } from '@/lib/numbers';
import { checkBytes } from '@/lib/solvers/lp/memory';
import { availableMemory } from '@/lib/solvers/search/machine';
import { generateCover, generatedSize } from '@/lib/solvers/set-cover/generate';
import { coverMemory } from '@/lib/solvers/set-cover/memory';
import { type CoverResult, type CoverSize, sizeOf } from '@/lib/solvers/set-cover/problem';
import { COVER_SAMPLES, type CoverSample } from '@/lib/solvers/set-cover/samples';
import { type CoverGenerator, coverGeneratorSchema, coverOptionsSchema } from '@/lib/solvers/set-cover/schema';
import { solveCover } from '@/lib/solvers/set-cover/solve';
import { sheetsDownload } from '../../files/download';
import type { Views } from '../../views/research';
import { continued, MOST_ROWS_SHOWN, type ResearchSolver, thinned } from '../solver';

type Result = CoverResult & { notices: Fault[] };

const { method, target, threads } = coverOptionsSchema.shape;
const optionsSchema = z.strictObject({ method, target, threads, layout: z.enum(LAYOUTS).optional() });
type Options = z.infer<typeof optionsSchema>;

function checkSize(size: CoverSize, options: Options): void {
  checkBytes(coverMemory(size, options.threads ?? availableParallelism()), availableMemory());
}

export const cover: ResearchSolver<CoverGenerator, Options, Result, Views['cover']> = {
  samples: Object.keys(COVER_SAMPLES),
  generateSchema: coverGeneratorSchema,
  example: { rows: 1000, columns: 10_000, density: 0.02 },
  optionsSchema,
  uploadIs: 'problem',

  checkFits: ({ generate, options }) => generate && checkSize(generatedSize(generate), options),

  async solve({ sample, generate, options, seed }, { upload, starts, startClock, publish }): Promise<Result> {
    const { problem, notices } = upload
      ? await readCoverProblem(upload, options.layout)
      : { problem: generate ? generateCover(generate) : COVER_SAMPLES[sample as CoverSample](), notices: [] };
    checkSize(sizeOf(problem), options);
    const result = await solveCover(
      problem,
      { ...options, seed, starts: starts as number[][] },
      startClock(),
      (current) => publish(() => ({ ...current(), notices })),
    );
    return { ...result, notices };
  },

  viewOf: ({ columns, coverage, elite: _, sets, ...result }) => ({
    ...result,
    sets: sets.slice(0, MOST_ROWS_SHOWN),
    setCount: columns.length,
    rowsByCoverage: [...groupBy(coverage, (times) => times)]
      .map(([times, rows]) => ({ times, rows: rows.length }))
      .sort((a, b) => a.times - b.times),
  }),

  summaryOf: (result) => ({
    status: result.status,
    method: result.method,
    value: result.cost,
    bound: result.lowerBound,
    seconds: result.seconds,
    curve: thinned(result.history).map(({ seconds, cost }) => [seconds, cost]),
  }),

  files: {
    'sets.csv': ({ sets }) => {
      const rows = sets.map(({ column, name, cost, size }) => [column, name, cost, size]);
      return sheetsDownload('sets', 'csv', [{ name: 'sets', header: ['column', 'set', 'cost', 'rows'], rows }]);
    },
  },

  islands: {
    eliteOf: ({ elite }) => elite,
    pool(round, earlier): Result {
      const all = [...round, ...(earlier ? [earlier] : [])];
      const best = all.reduce((a, b) => ((b.cost ?? 0) < (a.cost ?? 0) ? b : a));
      if (best.cost === null) return best;
      const lowerBound = Math.min(best.cost, largest(all.map((result) => result.lowerBound ?? 0)));
      // A round's own bound starts again from nothing, while what was proven stays proven.
      const points = (best === earlier ? round[0] : best).history.map(({ seconds, ...point }) => ({
        seconds,
        cost: Math.min(point.cost, earlier?.cost ?? Infinity),
        lowerBound: Math.max(point.lowerBound, earlier?.lowerBound ?? 0),
      }));
      const history = continued(earlier?.history, points);
      const status = lowerBound === best.cost ? 'optimal' : 'feasible';
      return {
        ...best,
        status,
        lowerBound,
        history,
        seconds: history.at(-1)?.seconds ?? 0,
        children: sum(all, ({ children }) => children),
      };
    },
    isSettled: ({ status, cost }, options) => status !== 'feasible' || (cost ?? 0) <= (options.target ?? -Infinity),
  },
};
