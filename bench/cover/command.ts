import type { Command } from 'commander';

export function addCoverBench(program: Command): void {
  program.command('cover');
}
