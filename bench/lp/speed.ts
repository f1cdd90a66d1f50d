import { range } from '@/lib/numbers';
import { median, printTable } from '../report';
import { describeHighs, type NewtonRun, nameOf, runHighs, runNewton } from './runs';

const WIDE = { rows: 500, columns: 1e6, density: 0.01 };
const HESSIAN_BOUND = { rows: 40_000, columns: 2000, density: 0.5 };
const REPEATS = 3;

function medianRun(runs: NewtonRun[]): NewtonRun {
  const middle = median(runs.map((run) => run.solveSeconds));
  return runs.find((run) => run.solveSeconds === middle) ?? runs[0];
}

export function againstHighs(limit: number): void {
  const newton = ['1', '2'].map((threads) =>
    medianRun(range(REPEATS).map(() => runNewton(WIDE, '--threads', threads))),
  );
  const [simplex, interior] = (['simplex', 'ipm'] as const).map((solver) => runHighs(WIDE, solver, limit));
  const finished = [simplex, interior].filter((run) => typeof run === 'number');
  const isBound = finished.length === 0 && [simplex, interior].includes('out of time');
  const ratio = ({ solveSeconds }: NewtonRun): string => {
    if (finished.length > 0) return `${(Math.min(...finished) / solveSeconds).toFixed(0)}×`;
    return isBound ? `over ${Math.floor(limit / solveSeconds)}×` : '';
  };
  printTable(
    [nameOf(WIDE), 'Seconds', 'Against the faster HiGHS'],
    [
      ['Newton, one thread', newton[0].solveSeconds.toFixed(2), ratio(newton[0])],
      ['Newton, two threads', newton[1].solveSeconds.toFixed(2), ratio(newton[1])],
      ['HiGHS, simplex', describeHighs(simplex, limit), ''],
      ['HiGHS, interior point', describeHighs(interior, limit), ''],
    ],
  );
}

export function threadScaling(): void {
  const rounds = range(REPEATS).map(() => ['1', '2'].map((threads) => runNewton(HESSIAN_BOUND, '--threads', threads)));
  const runs = [0, 1].map((at) => medianRun(rounds.map((round) => round[at])));
  printTable(
    [nameOf(HESSIAN_BOUND), 'Scheme', 'Seconds', 'Of which the Hessian', 'Speed-up'],
    runs.map(({ layout, solveSeconds, time }, at) => [
      at === 0 ? 'One thread' : 'Two threads',
      layout?.scheme ?? '',
      solveSeconds.toFixed(1),
      (time.hessian + time.factor).toFixed(1),
      `${(runs[0].solveSeconds / solveSeconds).toFixed(2)}×`,
    ]),
  );
}
