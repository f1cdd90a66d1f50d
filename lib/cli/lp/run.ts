import { describeFault, inEnglish, parseInput, refuse } from '@/lib/faults';
import { parseJson } from '@/lib/files/json';
import { readMps } from '@/lib/files/mps/read';
import { decodeText, unpack } from '@/lib/files/text';
import type { LinearSolver, LpMethod, Scheme } from '@/lib/solvers/lp/choices';
import {
  type GivenPoint,
  generatorSchema,
  type LpOptionsInput,
  lpOptionsSchema,
  pointSchema,
} from '@/lib/solvers/lp/options';
import type { LpProgress, LpResult } from '@/lib/solvers/lp/result';
import { solveLp } from '@/lib/solvers/lp/solve';
import type { LpSource } from '@/lib/solvers/lp/source';
import type { StopRule } from '@/lib/solvers/search/stop';
import { readInput, streamInput, withProgress } from '../io';
import { type SolverOptions, stopRuleFrom } from '../options';
import type { Dimensions } from './command';
import { progressLine, summary } from './summary';

const MOST_POINT_BYTES = 2 ** 28;

interface LpFlags extends SolverOptions<LpMethod> {
  generate?: Dimensions;
  scheme?: Scheme;
  linearSolver: LinearSolver;
  tolerance?: number;
  penalty?: number;
  scaling: boolean;
  project?: string;
  mpi?: boolean;
}

export async function lp(file: string | undefined, flags: LpFlags): Promise<void> {
  if ((file === undefined) === (flags.generate === undefined)) refuse('lpSource');
  const { method, scheme, linearSolver, threads, tolerance, penalty, scaling, generate, seed } = flags;
  const project = flags.project === undefined ? undefined : await pointFrom(flags.project);
  const solution = !generate || project !== undefined;
  const options = parseInput(lpOptionsSchema, {
    method,
    scheme,
    linearSolver,
    threads,
    tolerance,
    penalty,
    scaling,
    project,
    solution,
  });
  const stop = stopRuleFrom(flags);
  const load = async (isSilent = false): Promise<LpSource> =>
    file === undefined
      ? { generate: parseInput(generatorSchema, { ...generate, seed }) }
      : readProblem(file, stop, isSilent);

  let latest: LpProgress | undefined;
  const solving = flags.mpi
    ? solveOnMpi(load, options, stop)
    : load().then((source) =>
        solveLp(source, options, stop, (progress) => {
          latest = progress;
        }),
      );
  const result = await withProgress(solving, () => (latest ? progressLine(latest) : ''));
  if (!result) return;
  const notices = result.notices.map((notice) => describeFault(notice, inEnglish));
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  console.log(
    flags.json ? JSON.stringify({ ...result, notices, peakBytes }) : [...summary(result), ...notices].join('\n'),
  );
}

async function solveOnMpi(
  load: (isSilent: boolean) => Promise<LpSource>,
  options: LpOptionsInput,
  stop: StopRule,
): Promise<LpResult | undefined> {
  const [{ joinMpi }, { solveLpAsRank }] = await Promise.all([
    import('@/lib/solvers/lp/ranks/mpi'),
    import('@/lib/solvers/lp/solve-mpi'),
  ]);
  const { world, leave } = await joinMpi();
  // A rank hears no signal while it works, so Ctrl-C must end it outright.
  process.removeAllListeners('SIGINT');
  // A rank that fails exits without leaving, on which mpiexec ends the others instead of letting them wait.
  const result = await solveLpAsRank(world, () => load(world.rank > 0), options, stop);
  leave();
  return result;
}

async function pointFrom(given: string): Promise<GivenPoint> {
  if (given === 'origin') return {};
  const { point } = await readInput(given, (bytes) => ({
    point: parseInput(pointSchema, parseJson(decodeText(unpack(bytes, MOST_POINT_BYTES)))),
    notices: [],
  }));
  return point;
}

async function readProblem(path: string, stop: StopRule, isSilent: boolean): Promise<LpSource> {
  async function* untilStopped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      if (stop.signal?.aborted || Date.now() >= (stop.deadline ?? Infinity)) refuse('lpStoppedReading');
      yield chunk;
    }
  }
  const { problem } = await streamInput(path, async (chunks) => {
    const read = await readMps(untilStopped(chunks));
    return isSilent ? { ...read, notices: [] } : read;
  });
  return problem;
}
