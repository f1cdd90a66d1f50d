import { type Command, InvalidArgumentError, Option } from 'commander';
import type { StopRule } from '@/lib/solvers/search/stop';

export interface SolverOptions<Method> {
  timeLimit?: number;
  generations?: number;
  seed: number;
  threads?: number;
  method: Method;
  json?: boolean;
}

export function numberFrom(least: number, whole?: 'whole', most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!(value >= least) || (whole && !Number.isInteger(value)))
      throw new InvalidArgumentError(`It must be a ${whole ? 'whole ' : ''}number, at least ${least}.`);
    if (value > most) throw new InvalidArgumentError(`It must be at most ${most}.`);
    return value;
  };
}

export function withSolverOptions(command: Command, methods: readonly string[], defaultSeconds: number): Command {
  return command
    .option(
      '--time-limit <seconds>',
      `wall time for the whole command (default: ${defaultSeconds}, or none with --generations)`,
      numberFrom(0.01),
    )
    .option(
      '--generations <n>',
      'stop after this many generations; one seed then always gives one result',
      numberFrom(1, 'whole'),
    )
    .option('--seed <n>', 'seed of the search', numberFrom(0, 'whole'), 1)
    .option('--threads <n>', 'worker threads (default: all cores)', numberFrom(1, 'whole', 256))
    .addOption(new Option('--method <name>', 'how to search').choices(methods).default(methods[0]))
    .option('--json', 'print one JSON object')
    .hook('preAction', (self) => {
      const { timeLimit, generations } = self.opts();
      if (timeLimit === undefined && generations === undefined) self.setOptionValue('timeLimit', defaultSeconds);
    });
}

/** The limit runs from the start of the process, and leaves a little for checking, printing and exit. Ctrl-C keeps the best so far. */
export function stopRuleFrom({ timeLimit = Infinity, generations }: SolverOptions<unknown>): StopRule {
  const interrupt = new AbortController();
  process.once('SIGINT', () => interrupt.abort());
  const searchSeconds = timeLimit - Math.min(5, 0.08 + timeLimit / 100);
  return { deadline: performance.timeOrigin + 1000 * searchSeconds, generations, signal: interrupt.signal };
}
