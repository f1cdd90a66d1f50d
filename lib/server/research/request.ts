import * as z from 'zod';
import { parseInput, refuse } from '@/lib/faults';
import { type ResearchRequest, SOLVER_NAMES, type SolverName } from '../views/research';
import { SOLVERS } from './registry';

const MOST_RUNS = 200;
const SWEPT = /^(seed|timeLimit|sample|(options|generate)\.\w+)$/;

export function requestSchemaFor(solver: SolverName): z.ZodType {
  const { samples, generateSchema, optionsSchema } = SOLVERS[solver];
  const setting = z.union([z.string().max(60), z.number(), z.boolean()]);
  return z.strictObject({
    solver: z.literal(solver),
    sample: z.enum(samples).optional(),
    generate: generateSchema.optional(),
    upload: z.uuid().optional(),
    options: optionsSchema.prefault({}),
    seed: z
      .number()
      .int()
      .min(0)
      .max(2 ** 30)
      .default(1),
    timeLimit: z.number().int().min(1).max(86_400).default(60),
    sweep: z.record(z.string().regex(SWEPT), z.array(setting).min(1).max(MOST_RUNS)).optional(),
    spread: z
      .strictObject({ islands: z.number().int().min(2).max(32), rounds: z.number().int().min(1).max(100) })
      .optional(),
  });
}

export function parseRequest(given: unknown): ResearchRequest {
  const { solver } = parseInput(z.object({ solver: z.enum(SOLVER_NAMES) }), given);
  const request = parseInput(requestSchemaFor(solver), given) as ResearchRequest;
  const { uploadIs, islands, checkFits } = SOLVERS[solver];
  const sources = [request.sample, request.generate, uploadIs === 'problem' ? request.upload : undefined];
  if (sources.filter((source) => source !== undefined).length !== 1) refuse('oneProblem');
  if (request.spread && (request.sweep || !islands)) refuse('cannotSpread', { field: 'spread.islands' });
  checkFits(request);
  return request;
}

/** One request for each combination of the sweep's values, each checked like any other. */
export function runsOfSweep({ sweep = {}, ...base }: ResearchRequest): ResearchRequest[] {
  const count = Object.values(sweep).reduce((product, { length }) => product * length, 1);
  if (count > MOST_RUNS) refuse('sweepTooLarge', { values: { given: count, limit: MOST_RUNS } });
  let runs: Record<string, unknown>[] = [base];
  for (const [path, values] of Object.entries(sweep)) {
    const [part, name] = path.split('.');
    runs = runs.flatMap((run) =>
      values.map((value) => ({ ...run, [part]: name ? { ...(run[part] as object), [name]: value } : value })),
    );
  }
  return runs.map(parseRequest);
}
