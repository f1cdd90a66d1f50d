import { availableParallelism, cpus } from 'node:os';
import { Command } from 'commander';
import { numberFrom } from '@/lib/cli/options';
import { addClusterBench } from './cluster/command';
import { addCoverBench } from './cover/command';
import { compareMethods, METHODS } from './cutting/compare';
import { largeMill } from './cutting/large-mill';
import { loadSets } from './cutting/problems';
import { threadScaling } from './cutting/threads';
import { addLpBench } from './lp/command';

const program = new Command('npm run bench --').hook('preAction', () => {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
});
const whole = numberFrom(1, 'whole');

program
  .command('cutting')
  .description('ga-cg, cg, thesis and a peer, side by side')
  .argument(
    '[folder]',
    'a .jsonl file is a set of problems, and the .json files are one more (default: generated problems)',
  )
  .option('--only <pattern>', 'run the problems whose "set/name" matches', '')
  .option('--seeds <n>', 'seeds for each problem and method', whole, 3)
  .option('--seconds <s>', 'time for each run', numberFrom(1), 10)
  .option('--methods <names...>', 'methods to run', [...METHODS])
  .action((folder, options) => compareMethods(loadSets(folder, new RegExp(options.only)), options));

program
  .command('mill')
  .description('a generated month at a large mill: time, memory and gap')
  .option('--scale <n>', 'this many times the orders and coils', whole, 1)
  .option('--groups <n>', 'material groups (default: 40 times the scale)', whole)
  .option('--seconds <s>', 'time limit (default: 60 times the scale)', numberFrom(1))
  .option('--goal <goal>', 'cost, steel or setups', 'cost')
  .action(largeMill);

program.command('threads').description('search done by two threads against one').action(threadScaling);

program
  .command('report')
  .description('the report over ten years of history (needs npm run build)')
  .action(async () => (await import('./server/ten-years')).tenYears());

program
  .command('lists')
  .description('import, export and paging of 100,000 orders (needs npm run build)')
  .action(async () => (await import('./server/long-lists')).longLists());

program
  .command('users')
  .description('50 users on 100,000 orders while a plan is solved (needs npm run build)')
  .action(async () => (await import('./server/many-users')).manyUsers());

program
  .command('workers')
  .description('two workers against one, each on its own core (needs npm run build, and Linux)')
  .action(async () => (await import('./server/two-workers')).twoWorkers());

addLpBench(program);
addCoverBench(program);

addClusterBench(program);

await program.parseAsync();
