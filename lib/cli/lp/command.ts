import { type Command, InvalidArgumentError, Option } from 'commander';
import { LINEAR_SOLVERS, LP_METHODS, SCHEMES } from '@/lib/solvers/lp/choices';
import { numberFrom, withSolverOptions } from '../options';

export interface Dimensions {
  rows: number;
  columns: number;
  density: number;
}

export function dimensionsFrom(text: string): Dimensions {
  const parts = text.split(/[x×]/i).map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (parts.length !== 3 || parts.some(Number.isNaN)) throw new InvalidArgumentError('It must be like 500x1e6x0.01.');
  const [rows, columns, density] = parts;
  return { rows, columns, density };
}

export function addLpCommand(program: Command): void {
  const command = withSolverOptions(program.command('lp'), LP_METHODS, 600)
    .description('solve a linear program by the generalised Newton method')
    .argument('[file.mps]', 'fixed or free MPS, gzipped or not')
    .option('--generate <ROWSxCOLUMNSxDENSITY>', 'solve a random problem with a known optimum', dimensionsFrom)
    .addOption(new Option('--scheme <name>', 'how ranks split the data (default: by shape)').choices(SCHEMES))
    .addOption(new Option('--linear-solver <name>', "for Newton's equations").choices(LINEAR_SOLVERS).default('auto'))
    .option('--tolerance <share>', 'largest relative residual of an optimum (default: 1e-8)', numberFrom(0))
    .option('--penalty <value>', 'a fixed α or β (default: adaptive)', numberFrom(0))
    .option('--no-scaling', 'work in the units given')
    .option('--project <point>', 'project "origin", or a JSON file of x, or of u and v, onto the solution set')
    .option('--mpi', 'run as one of the ranks that mpiexec starts')
    .action(async (file, options) => (await import('./run')).lp(file, options));
  for (const option of command.options)
    if (option.long === '--generations') option.description = 'stop after this many passes';
}
