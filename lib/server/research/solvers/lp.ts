import { availableParallelism } from 'node:os';
import * as z from 'zod';
import { type Fault, parseInput } from '@/lib/faults';
import { readMps } from '@/lib/files/mps/read';
import { LP_SAMPLES, type LpSample } from '@/lib/files/mps/samples';
import { expectedShape } from '@/lib/solvers/lp/generate';
import { checkFits } from '@/lib/solvers/lp/memory';
import { type GeneratorParameters, generatorSchema, type LpOptions, lpOptionsSchema } from '@/lib/solvers/lp/options';
import type { LpProgress, LpResult } from '@/lib/solvers/lp/result';
import { solveLp } from '@/lib/solvers/lp/solve';
import type { LpSource } from '@/lib/solvers/lp/source';
import { availableMemory } from '@/lib/solvers/search/machine';
import { sheetsDownload } from '../../files/download';
import type { ResearchSummary, Views } from '../../views/research';
import { MOST_ROWS_SHOWN, type ResearchSolver, thinned } from '../solver';

/** Only the history, until the solve ends. */
type Result = LpResult | { history: LpProgress[] };

const { solution: _, ...offered } = lpOptionsSchema.shape;
const optionsSchema = z.strictObject({ ...offered, projectOrigin: z.boolean().default(false) });
type Options = z.infer<typeof optionsSchema>;

/** A longer solution would not fit a JSON column. */
const MOST_VALUES = 2_500_000;

function solverOptions({ projectOrigin, ...options }: Options): LpOptions {
  return parseInput(lpOptionsSchema, { ...options, project: options.project ?? (projectOrigin ? {} : undefined) });
}

function nonzeros(of: 'x' | 'farkas' | 'ray', values: number[], names?: string[]): Views['lp']['values'] {
  const places = values.flatMap((value, at) => (value === 0 ? [] : at));
  const first = places
    .slice(0, MOST_ROWS_SHOWN)
    .map((at): [string, number] => [names?.[at] ?? String(at + 1), values[at]]);
  return { of, count: places.length, first };
}

function valuesOf({ certificate, x, rowNames, columnNames }: LpResult): Views['lp']['values'] {
  if (!certificate) return x && nonzeros('x', x, columnNames);
  if (certificate.kind !== 'crossed-bounds')
    return nonzeros(certificate.kind, certificate.ray, certificate.kind === 'ray' ? columnNames : rowNames);
  const name = (certificate.of === 'row' ? rowNames : columnNames)?.[certificate.index];
  return { of: certificate.kind, count: 1, first: [[name ?? String(certificate.index + 1), 0]] };
}

export const lp: ResearchSolver<GeneratorParameters, Options, Result, Views['lp']> = {
  samples: Object.keys(LP_SAMPLES),
  generateSchema: generatorSchema,
  example: { rows: 500, columns: 100_000, density: 0.01 },
  optionsSchema,
  uploadIs: 'problem',

  checkFits({ generate, options }): void {
    const { threads = availableParallelism(), ...choices } = solverOptions(options);
    if (generate) checkFits(expectedShape(generate), { ...choices, threads }, availableMemory());
  },

  async solve({ sample, generate, options }, { upload, startClock, publish }): Promise<Result> {
    const { problem, notices }: { problem: LpSource; notices: Fault[] } = generate
      ? { problem: { generate }, notices: [] }
      : await readMps(upload ?? [Buffer.from(LP_SAMPLES[sample as LpSample])]);
    const solution = !generate || generate.rows + generate.columns <= MOST_VALUES;
    const history: LpProgress[] = [];
    const result = await solveLp(problem, { ...solverOptions(options), solution }, startClock(), (point) => {
      history.push(point);
      publish(() => ({ history }));
    });
    return { ...result, notices: [...notices, ...result.notices] };
  },

  viewOf(result): Views['lp'] {
    const history = thinned(result.history, 400);
    if (!('status' in result)) return { history };
    const { history: _all, x, u, v, columnNames, rowNames, certificate, ...figures } = result;
    return { history, result: figures, values: valuesOf(result) };
  },

  summaryOf(result): ResearchSummary {
    const ended = 'status' in result ? result : undefined;
    return {
      status: ended?.status ?? 'unfinished',
      method: ended?.method ?? '',
      value: ended?.objective ?? null,
      bound: null,
      seconds: ended?.solveSeconds ?? result.history.at(-1)?.seconds ?? 0,
      curve: thinned(result.history).map(({ seconds, primal, gap, dual }) => [seconds, Math.max(primal, gap, dual)]),
    };
  },

  files: {
    'solution.csv': (result) => {
      const { x = [], columnNames }: Partial<LpResult> = result;
      const rows = x.map((value, at) => [columnNames?.[at] ?? at + 1, value]);
      return sheetsDownload('solution', 'csv', [{ name: 'x', header: ['column', 'value'], rows }]);
    },
  },
};
