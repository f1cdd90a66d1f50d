// One run of HiGHS on a generated problem, in a process of its own so that it can be ended. It prints a HighsRun.
import loadHighs from 'highs';
import { dimensionsFrom } from '@/lib/cli/lp/command';
import { generateProblem } from '@/lib/solvers/lp/generate';
import { modelDataOf } from '@/lib/solvers/lp/highs-model';
import { agrees, type HighsRun } from './runs';

const [dimensions, solver, seconds] = process.argv.slice(2);
const { problem, knownObjective } = generateProblem({ ...dimensionsFrom(dimensions), seed: 1 });
const highs = await loadHighs({ print: () => {}, printErr: () => {} });

function measure(): HighsRun {
  const model = highs.createModel(modelDataOf(problem));
  // Newton's method gives no basis either, so the interior point is spared its crossover.
  model.options.set({ solver, output_flag: false, run_crossover: 'off', time_limit: Number(seconds) });
  const started = performance.now();
  const { modelStatus } = model.run();
  const taken = (performance.now() - started) / 1000;
  if (modelStatus === highs.constants.modelStatus.timeLimit) return 'out of time';
  return agrees(Number(model.info.get('objective_function_value')), knownObjective) ? taken : 'failed';
}

try {
  console.log(JSON.stringify(measure()));
} catch (error) {
  // Its WebAssembly memory cannot grow past 2 GB, and it aborts when an allocation fails.
  console.log(JSON.stringify(/abort|alloc|memory/i.test(String(error)) ? 'out of memory' : 'failed'));
  process.exitCode = 0;
}
