import { Argument, type Command } from 'commander';
import { numberFrom } from '@/lib/cli/options';
import { chapterTwo } from './chapter-two';
import { compareOnFiles } from './files';
import { matrixFree } from './matrix-free';
import { againstHighs, threadScaling } from './speed';

interface Flags {
  highsSeconds?: number;
  folder?: string;
}

const PARTS = {
  highs: ({ highsSeconds = 120 }: Flags): void => againstHighs(highsSeconds),
  threads: threadScaling,
  table: ({ highsSeconds = 20 }: Flags): void => chapterTwo(highsSeconds),
  'matrix-free': matrixFree,
};

export function addLpBench(program: Command): void {
  program
    .command('lp')
    .description("Newton's method against HiGHS, on two threads, and on the thesis's tables")
    .addArgument(
      new Argument('[parts...]', 'what to run (default: all, unless there is a folder)').choices(Object.keys(PARTS)),
    )
    .option(
      '--highs-seconds <s>',
      'limit for each run of HiGHS (default: 120, and 20 in the table, where 0 leaves it out)',
      numberFrom(0),
    )
    .option('--folder <path>', 'compare with HiGHS on the MPS files there')
    .action(async (parts: (keyof typeof PARTS)[], flags: Flags) => {
      const timed = async (name: string, run: () => void | Promise<void>): Promise<void> => {
        const started = performance.now();
        await run();
        console.log(`(${name} took ${((performance.now() - started) / 60_000).toFixed(1)} minutes)\n`);
      };
      const { folder } = flags;
      for (const [name, run] of Object.entries(PARTS))
        if (parts.length > 0 ? parts.some((part) => part === name) : !folder) await timed(name, () => run(flags));
      if (folder) await timed('the folder', () => compareOnFiles(folder));
    });
}
