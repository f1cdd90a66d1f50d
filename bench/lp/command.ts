import type { Command } from 'commander';

export function addLpBench(program: Command): void {
  program.command('lp');
}
