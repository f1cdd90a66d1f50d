import { type Command, Option } from 'commander';
import { COVER_METHODS } from '@/lib/solvers/set-cover/problem';
import { numberFrom, withSolverOptions } from '../options';

export function addCoverCommand(program: Command): void {
  withSolverOptions(program.command('cover'), COVER_METHODS, 10)
    .description('solve a weighted set-cover problem')
    .argument('<file>', 'an OR-Library file in either layout, or a CSV file of sets, costs and members')
    .option('--target <cost>', 'stop at this cost or below', numberFrom(0))
    .option(
      '--islands <n>',
      'populations (default: one a thread, or 4 with --generations)',
      numberFrom(1, 'whole', 256),
    )
    .addOption(
      new Option('--layout <layout>', 'of an OR-Library file (default: told by its content)').choices([
        'rows',
        'columns',
      ]),
    )
    .action(async (file, options) => (await import('./cover')).cover(file, options));
}
