import { parseInput, refuse } from '@/lib/faults';
import { availableMemory } from '../search/machine';
import type { StopRule } from '../search/stop';
import { crossedBounds } from './certificates';
import { generatedLines, generateProblem } from './generate';
import { type Block, compacted, storedBy, viewOf } from './matrix';
import { bytesFor, checkBytes, checkPlan } from './memory';
import { Monitor } from './monitor';
import { type LpOptions, type LpOptionsInput, lpOptionsSchema } from './options';
import { linesOfProjection, type Plan, planFor, profileOf, projectionFor } from './plan';
import type { LpProblem } from './problem';
import { runRank } from './rank';
import type { Collective } from './ranks/collective';
import { regionOf } from './ranks/grid';
import { type ProgressListener, SolveRecord } from './record';
import type { LpResult } from './result';
import { checkGivenPoint, iterationDeadline, type LpSource, shapeOfSource } from './source';
import { Verifier } from './verify';

/** A generated matrix is made once more to be verified, which takes this long for each nonzero. */
const REGENERATING_MS = 4e-5;

interface Holding {
  problem: LpProblem;
  block: Block;
  plan: Plan;
  record: SolveRecord;
  verifier?: Verifier;
  deadline: number;
}

/**
 * Runs one rank of a solve on the calling thread. Every rank loads the source and keeps only its share, except that the
 * first keeps a file whole, to verify against. The first rank gets the result. There is no falling back to HiGHS.
 */
export async function solveLpAsRank(
  world: Collective,
  load: () => Promise<LpSource>,
  givenOptions: LpOptionsInput,
  stop: StopRule,
  onProgress?: ProgressListener,
): Promise<LpResult | undefined> {
  const options = parseInput(lpOptionsSchema, givenOptions);
  if (options.method === 'highs') refuse('lpHighsOnMpi');
  const { problem, block, plan, record, verifier, deadline } = await load().then((source) =>
    takeShare(source, world, options, stop, onProgress),
  );
  const certificate = crossedBounds(problem);
  if (certificate) {
    record.offer(plan.projection, { status: 'infeasible', certificate });
  } else {
    const limits = { deadline, stopFlag: new Int32Array(1), mostPasses: stop.generations };
    const monitor = new Monitor(world, limits, verifier && ((progress): void => record.hear(progress)));
    const answer = runRank({ problem, block, plan, options, monitor, verifier });
    record.addNewton(plan, 'mpi', { answer, time: monitor.time, effort: monitor.effort });
  }
  return verifier && record.result(options.solution ? problem : undefined);
}

function takeShare(
  source: LpSource,
  world: Collective,
  options: LpOptions,
  stop: StopRule,
  onProgress?: ProgressListener,
): Holding {
  const shape = shapeOfSource(source);
  const profile = 'generate' in source ? shape : profileOf(source.matrix);
  const plan = planFor(profile, projectionFor(profile, options), { ...options, threads: world.size }, true);
  const by = linesOfProjection(plan.projection);
  checkGivenPoint(options, shape);
  checkBytes(bytesFor(profile, plan, 'mpi'), availableMemory());
  checkPlan(profile, plan, 'mpi');
  const region = regionOf(plan, world.rank);
  const record = new SolveRecord(shape, plan.projection, onProgress);
  const deadline = iterationDeadline(stop, shape);

  if ('generate' in source) {
    const lines = generatedLines(source.generate);
    const keep = lines.by === by ? region : { lines: region.indices, indices: region.lines };
    const { problem, ...known } = generateProblem(source.generate, keep);
    const block = viewOf(storedBy(problem.matrix, by), region);
    // The clock starts when the slowest rank has its share.
    world.allReduce(new Float64Array(1), 'max');
    Object.assign(record, known);
    record.restartClock();
    const verifier = world.rank === 0 ? new Verifier(problem, lines) : undefined;
    return { problem, block, plan, record, verifier, deadline: deadline - REGENERATING_MS * shape.nonzeros };
  }
  const block = viewOf(storedBy(source.matrix, by), region);
  if (world.rank === 0) return { problem: source, block, plan, record, verifier: new Verifier(source), deadline };
  const matrix = {
    ...source.matrix,
    starts: new Int32Array(1),
    indices: new Int32Array(0),
    values: new Float64Array(0),
  };
  const problem = { ...source, matrix, rowNames: undefined, columnNames: undefined };
  return { problem, block: compacted(block), plan, record, deadline };
}
