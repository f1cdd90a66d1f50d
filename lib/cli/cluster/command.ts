import { type Command, Option } from 'commander';
import { CLUSTER_METHODS, MOST_ATOMS, POTENTIALS } from '@/lib/solvers/clusters/problem';
import { numberFrom, withSolverOptions } from '../options';

export function addClusterCommand(program: Command): void {
  withSolverOptions(program.command('cluster'), CLUSTER_METHODS, 10)
    .description('find the lowest-energy structures of an atomic cluster')
    .addOption(new Option('--potential <name>', 'Lennard-Jones or Morse').choices(POTENTIALS).makeOptionMandatory())
    .option('--rho <rho>', 'of the Morse potential: the higher, the shorter its range', numberFrom(0))
    .requiredOption('--atoms <n>', `from 2 to ${MOST_ATOMS}`, numberFrom(2, 'whole', MOST_ATOMS))
    .option('--target <energy>', 'stop at this energy or below', numberFrom(-1e9))
    .option('--max-relaxations <n>', 'stop after about this many relaxations', numberFrom(1, 'whole'))
    .option(
      '--islands <n>',
      'populations (default: one a thread, or 4 with --generations)',
      numberFrom(1, 'whole', 256),
    )
    .option('--family-size <n>', 'how many distinct minima to return (default: 10)', numberFrom(1, 'whole', 50))
    .option('--start <file.xyz>', 'structures to start from, grown or trimmed to fit')
    .option('--output <file.xyz>', 'write the family here, lowest first')
    .action(async (options) => (await import('./cluster')).cluster(options));
}
