import { Command, CommanderError, Option } from 'commander';
import { InputError } from '@/lib/faults';
import { GOALS } from '@/lib/mill/plan';
import { StartupError } from '@/lib/server/startup-error';
import { CUTTING_METHODS } from '@/lib/solvers/cutting/problem';
import { version } from '@/package.json';
import { addClusterCommand } from './cluster/command';
import { addCoverCommand } from './cover/command';
import { addLpCommand } from './lp/command';
import { numberFrom, withSolverOptions } from './options';

// Commands load on demand, so that a solver run pays for neither the database nor the web app.
const program = new Command('skelp')
  .description('Slitting plans for welded-pipe mills')
  .version(version)
  .exitOverride();

program
  .command('start')
  .description(
    'run the database, the web app and a worker (settings: PORT, HOST, SKELP_DATA_DIR, DATABASE_URL, REDIS_URL)',
  )
  .option('--no-worker', 'serve the web app only')
  .action(async (options) => (await import('./start')).start(options));

program
  .command('worker')
  .description('run one more worker, on this or another machine')
  .action(async () => (await import('./worker')).worker());

program
  .command('backup')
  .description('write all data to one file, while Skelp runs or not')
  .argument('[file]', 'default: a new file in the backup folder')
  .action(async (file) => (await import('./upkeep')).backup(file));

program
  .command('restore')
  .description('load a backup into an empty data folder or database')
  .argument('<file>')
  .action(async (file) => (await import('./upkeep')).restore(file));

program
  .command('reset-password')
  .description('enable an account, and print a new password for it')
  .argument('<email>')
  .action(async (email) => (await import('./upkeep')).resetPassword(email));

withSolverOptions(program.command('cut'), CUTTING_METHODS, 10)
  .description('solve a cutting-stock problem')
  .argument('<problem.json>', 'stock, items and maxStrips')
  .addOption(
    new Option('--patterns <which>', 'reduce set-ups at equal cost, or stop once the cost is proven')
      .choices(['fewest', 'any'])
      .default('fewest'),
  )
  .option('--setup-cost <cost>', 'add this to the cost for each set-up', numberFrom(0))
  .option('--max-setups <n>', 'most set-ups in the plan', numberFrom(1, 'whole'))
  .action(async (file, options) => (await import('./cut')).cut(file, options));

withSolverOptions(program.command('plan'), CUTTING_METHODS, 30)
  .description("plan a mill's slitting from spreadsheets")
  .requiredOption('--orders <file>', 'order lines: CSV, TSV, xlsx or xls')
  .requiredOption('--coils <file>', 'coils, in the same formats')
  .option('--products <file>', 'a catalogue for the orders to draw on')
  .option('--strips <file>', 'strips already in stock')
  .option('--rules <file>', 'mill rules as JSON, in place of the defaults')
  .addOption(
    new Option('--goal <goal>', 'least net cost, least steel, or fewest set-ups').choices(GOALS).default('cost'),
  )
  .option('--edge-trim <mm>', 'per side (default: 5)', numberFrom(0, undefined, 200))
  .option('--end-crop <m>', 'per coil (default: 3)', numberFrom(0, undefined, 200))
  .option('--max-strips <bands>', 'one limit, or limits by thickness such as 1.2:19,1.5:15,2:11')
  .option('--alternatives', 'also look for plans with less steel or fewer set-ups')
  .addOption(
    new Option('--decimal <mark>', 'the decimal mark, where a file leaves it open').choices(['point', 'comma']),
  )
  .addOption(
    new Option('--dates <order>', 'the order in dates, where a file leaves it open').choices([
      'day-first',
      'month-first',
    ]),
  )
  .addOption(
    new Option('--encoding <name>', 'the code page of files that are not Unicode').choices([
      'windows-1251',
      'windows-1252',
      'windows-1258',
    ]),
  )
  .action(async (options) => (await import('./plan')).plan(options));

addLpCommand(program);
addCoverCommand(program);

addClusterCommand(program);

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
  // Threads that are still winding down must not hold the command past its time limit.
  process.stdout.write('', () => process.exit());
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof InputError || error instanceof StartupError) {
    console.error(error.message);
    process.exit(error instanceof InputError ? 2 : 1);
  } else {
    throw error;
  }
}
