import { printTable } from '../report';
import { describeHighs, nameOf, residualCells, runHighs, runNewton } from './runs';

/** Rows, columns, density; then the thesis's seconds (MATLAB, 2.4 GHz Core 2), Δ₁, Δ₂ and Δ₃. */
const PUBLISHED = [
  [1e6, 100, 0.01, 3.8, 1.4e-10, 4.5e-7, 1.8e-10],
  [1e6, 500, 0.01, 18.6, 5.5e-10, 4.3e-8, 1.0e-9],
  [1e6, 700, 0.01, 26.7, 3.7e-10, 1.1e-7, 2.0e-10],
  [1e6, 1000, 0.01, 39.5, 6.5e-11, 1.3e-7, 1.0e-11],
  [1e6, 2000, 0.01, 80.4, 5.5e-11, 6.2e-8, 1.1e-10],
  [1e6, 3000, 0.01, 244.1, 5.6e-11, 2.1e-8, 4.3e-11],
  [1e4, 500, 1, 34.7, 1.1e-10, 9.8e-9, 8.9e-10],
  [1e4, 1000, 1, 210.7, 5.5e-12, 3.0e-9, 1.0e-7],
  [3000, 2000, 1, 241.1, 6.2e-11, 2.4e-9, 3.0e-10],
  [5000, 1000, 1, 96.2, 5.5e-11, 4.8e-9, 5.7e-11],
  [1e4, 4000, 0.01, 67.7, 2.9e-12, 7.2e-10, 4.9e-12],
  [5e6, 500, 0.01, 93.6, 5.9e-10, 1.6e-7, 4.7e-11],
  [5e6, 1000, 0.01, 198.0, 4.5e-10, 6.1e-7, 2.6e-11],
  [1e7, 500, 0.01, 177.2, 1.0e-9, 2.4e-7, 4.6e-10],
];

/** With a limit of 0, HiGHS is left out. */
export function chapterTwo(limit: number): void {
  const winners: string[] = [];
  const lines = PUBLISHED.map(([rows, columns, density, seconds, ...published]) => {
    const dimensions = { rows, columns, density };
    console.error(nameOf(dimensions));
    const newton = runNewton(dimensions);
    const highs = limit > 0 ? (['simplex', 'ipm'] as const).map((solver) => runHighs(dimensions, solver, limit)) : [];
    if (highs.some((run) => typeof run === 'number' && run < newton.solveSeconds)) winners.push(nameOf(dimensions));
    const { primal = NaN, gap = NaN, dual = NaN } = newton.residuals ?? {};
    const isAsSmall = [primal, gap, dual].every((residual, at) => residual <= published[at]);
    const times = [
      newton.solveSeconds.toFixed(1),
      seconds.toFixed(1),
      ...highs.map((run) => describeHighs(run, limit)),
    ];
    return [nameOf(dimensions), ...times, ...residualCells(newton), isAsSmall ? 'yes' : 'NO'];
  });
  const peers = limit > 0 ? ['HiGHS simplex, s', 'HiGHS interior, s'] : [];
  printTable(['Problem', 'Newton, s', 'Thesis, s', ...peers, 'Δ₁', 'Δ₂', 'Δ₃', 'As small as published'], lines);
  if (limit > 0) console.log(`HiGHS is faster on: ${winners.join('; ') || 'none of these'}.\n`);
}
