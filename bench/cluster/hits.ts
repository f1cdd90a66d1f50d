import { range, sum } from '@/lib/numbers';
import type { ClusterOptions } from '@/lib/solvers/clusters/schema';
import { solveCluster } from '@/lib/solvers/clusters/solve';
import { mean, printTable } from '../report';
import { type Case, HIT, onAllCores } from './problems';

const COMPARED = ['lj38', 'lj55', 'lj75', 'lj98'];
/** The thesis grows from the best cluster with a few atoms fewer, which it takes as known. */
const SEED_SHORTFALL = 5;

/** Relaxations for each hit are those of all runs, the failed ones included, over the number of hits. */
export async function compareHits(cases: Case[], limits: { seeds: number; relaxations: number }): Promise<void> {
  const whole = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 });
  const rows: (string | number)[][] = [];
  for (const { name, problem, energy } of cases.filter((item) => COMPARED.includes(item.name))) {
    const target = energy + HIT;
    const atoms = problem.atoms - SEED_SHORTFALL;
    const smaller = await solveCluster({ ...problem, atoms }, { threads: 1, maxRelaxations: 1000 }, {});
    const entrants: [string, ClusterOptions][] = [
      ['`basin-hopping`', { method: 'basin-hopping' }],
      ['`thesis`, from nothing', { method: 'thesis' }],
      [`\`thesis\`, given the best of ${atoms}`, { method: 'thesis', starts: [smaller.coordinates] }],
      ['`ga`', { method: 'ga' }],
    ];
    let peer: { perHit: number; hits: number } | undefined;
    for (const [label, options] of entrants) {
      const runs = await onAllCores(range(limits.seeds), (seed) =>
        solveCluster(
          problem,
          { ...options, seed: seed + 1, threads: 1, target, maxRelaxations: limits.relaxations },
          {},
        ),
      );
      const hits = runs.filter((run) => run.energy <= target).length;
      const perHit = sum(runs, ({ relaxations }) => relaxations) / Math.max(1, hits);
      peer ??= { perHit, hits };
      const ratio = `${peer.hits === 0 ? 'over ' : hits === 0 ? 'under ' : ''}${whole(peer.perHit / perHit)}`;
      rows.push([
        name.toUpperCase(),
        label,
        `${hits} of ${runs.length}`,
        `${hits === 0 ? 'over ' : ''}${whole(perHit)}`,
        hits + peer.hits === 0 ? 'unknown' : ratio,
        whole(mean(runs.map(({ evaluations, relaxations }) => evaluations / relaxations))),
        mean(runs.map(({ seconds }) => seconds)).toFixed(2),
      ]);
    }
  }
  const header = ['Cluster', 'Method', `Hits within ${whole(limits.relaxations)}`, 'Relaxations for each hit'];
  printTable([...header, 'Times fewer than basin hopping', 'Evaluations a relaxation', 'Seconds a run'], rows);
}
