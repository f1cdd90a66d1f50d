import type { Command } from 'commander';

export function addCoverCommand(program: Command): void {
  program.command('cover');
}
