import { type Command, Option } from 'commander';
import { numberFrom } from '@/lib/cli/options';

const PARTS = ['kernel', 'hits', 'sizes'];

export function addClusterBench(program: Command): void {
  const whole = numberFrom(1, 'whole');
  program
    .command('cluster')
    .description('clusters: the kernel against plain TypeScript, the three methods, and every published size')
    .argument(
      '[folder]',
      'with a best.csv of potential, rho, atoms and energy (default: the built-in published energies)',
    )
    .addOption(new Option('--parts <names...>', 'comparisons to run').choices(PARTS).default(PARTS))
    .option('--only <pattern>', 'run the clusters whose name matches, such as lj38 or morse55-rho6', '')
    .option('--seeds <n>', 'seeds for each size and method in "hits"', whole, 10)
    .option('--relaxations <n>', 'the cap on each run', whole, 10_000)
    .action(async (folder, { parts, only, ...limits }) => {
      const cases = (await import('./problems')).loadCases(folder).filter(({ name }) => new RegExp(only).test(name));
      if (parts.includes('kernel')) (await import('./kernel')).compareKernel();
      if (parts.includes('hits')) await (await import('./hits')).compareHits(cases, limits);
      if (parts.includes('sizes')) await (await import('./sizes')).sweepSizes(cases, limits.relaxations);
    });
}
