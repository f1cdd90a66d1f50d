import type { Command } from 'commander';

export function addLpCommand(program: Command): void {
  program.command('lp');
}
