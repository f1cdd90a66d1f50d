import type { Command } from 'commander';

export function addClusterBench(program: Command): void {
  program.command('cluster');
}
