import { groupBy, largest } from '@/lib/numbers';
import { solveCluster } from '@/lib/solvers/clusters/solve';
import { median, printTable } from '../report';
import { type Case, HIT, onAllCores } from './problems';

/** The default on one thread, once for each size, until it reaches the reference energy. */
export async function sweepSizes(cases: Case[], maxRelaxations: number): Promise<void> {
  const runs = await onAllCores(cases, async ({ problem, energy }) => {
    const result = await solveCluster(problem, { threads: 1, target: energy + HIT, maxRelaxations }, {});
    return { problem, relaxations: result.relaxations, gap: result.energy - energy };
  });
  const groups = groupBy(runs, ({ problem }) =>
    problem.potential === 'lj' ? 'Lennard-Jones' : `Morse, ρ = ${problem.rho}`,
  );
  printTable(
    ['Potential', 'Sizes reached', 'Median relaxations', 'Most relaxations', 'Missed, and by how much'],
    [...groups].map(([potential, own]) => {
      const missed = own.filter(({ gap }) => gap > HIT);
      const counts = own.map(({ relaxations }) => relaxations);
      const misses = missed.map(({ problem, gap }) => `${problem.atoms} (${gap.toFixed(3)})`).join(', ');
      return [
        potential,
        `${own.length - missed.length} of ${own.length}`,
        median(counts),
        largest(counts),
        misses || 'none',
      ];
    }),
  );
}
