import { type Command, Option } from 'commander';
import { numberFrom } from '@/lib/cli/options';

const PARTS = ['methods', 'highs', 'million'];

export function addCoverBench(program: Command): void {
  program
    .command('cover')
    .description('set cover: the default against the thesis and HiGHS, and a million columns')
    .argument(
      '[folder]',
      'OR-Library files, and a best.csv with the columns name and best (default: generated problems)',
    )
    .addOption(new Option('--parts <names...>', 'comparisons to run').choices(PARTS).default(PARTS))
    .option('--only <pattern>', 'run the problems whose name matches', '')
    .option('--seeds <n>', 'seeds for each problem and method; HiGHS gets one', numberFrom(1, 'whole'), 3)
    .option('--seconds <s>', 'the cap on each run', numberFrom(1), 60)
    .action(async (folder, options) => {
      const { loadCases } = await import('./problems');
      const cases = (group: 'medium' | 'large'): ReturnType<typeof loadCases> =>
        loadCases(folder, group, new RegExp(options.only));
      if (options.parts.includes('methods')) await (await import('./methods')).compareMethods(cases('medium'), options);
      if (options.parts.includes('highs')) await (await import('./race')).raceHighs(cases('large'), options);
      if (options.parts.includes('million')) await (await import('./million')).millionColumns(options.seconds);
    });
}
