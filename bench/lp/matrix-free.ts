import type { Dimensions } from '@/lib/cli/lp/command';
import { sum } from '@/lib/numbers';
import { expectedShape } from '@/lib/solvers/lp/generate';
import { estimateMemory } from '@/lib/solvers/lp/memory';
import type { Effort, Phase } from '@/lib/solvers/lp/result';
import { mean, printTable } from '../report';
import { gigabytes, type NewtonRun, nameOf, residualCells, runNewton } from './runs';

const DENSITY = 0.01;
const RANKS = 2;
const FITTED_ON = [
  [10_000, 1e5],
  [10_000, 4e5],
  [20_000, 2e5],
  [20_000, 4e5],
  [30_000, 3e5],
];
/** Rows, columns, and the thesis's processors and seconds. Only the first fits this machine. */
const PUBLISHED = [
  [5e4, 1e6, 16, 400],
  [1e5, 1e6, 20, 485],
  [1e5, 2e6, 40, 823],
  [2e5, 2e6, 80, 2317],
];

interface Term {
  name: string;
  phases: Phase[];
  work(size: Dimensions, effort: Effort): number;
}

/** Each group of phases takes a constant times its work. About 3m columns are active, each with m · density entries. */
const TERMS: Term[] = [
  {
    name: 'CG steps × active nonzeros',
    phases: ['cg', 'hessian', 'exchange'],
    work: ({ rows }, { cgSteps }) => cgSteps * 3 * rows * rows * DENSITY,
  },
  {
    name: 'Newton steps × nonzeros',
    phases: ['products'],
    work: ({ rows, columns }, { newtonSteps }) => newtonSteps * rows * columns * DENSITY,
  },
  { name: 'Newton steps × columns', phases: ['search'], work: ({ columns }, { newtonSteps }) => newtonSteps * columns },
  {
    name: 'nonzeros',
    phases: ['prepare', 'verify', 'factor'],
    work: ({ rows, columns }) => rows * columns * DENSITY,
  },
];

function sized([rows, columns]: number[]): Dimensions {
  return { rows, columns, density: DENSITY };
}

function measure(size: Dimensions): { size: Dimensions; run: NewtonRun } {
  console.error(nameOf(size));
  return { size, run: runNewton(size, '--scheme', 'matrix-free', '--threads', String(RANKS)) };
}

/** The model is fitted to the smaller runs alone, so the first published row also tests it. */
export function matrixFree(): void {
  const fitted = FITTED_ON.map(sized).map(measure);
  const largest = measure(sized(PUBLISHED[0]));
  const constants = TERMS.map(
    ({ phases, work }) =>
      sum(fitted, ({ run }) => sum(phases, (phase) => run.time[phase])) /
      sum(fitted, ({ size, run }) => work(size, run.effort)),
  );
  const typical = (count: keyof Effort): number => Math.round(mean(fitted.map(({ run }) => run.effort[count])));
  const effort = { ...largest.run.effort, newtonSteps: typical('newtonSteps'), cgSteps: typical('cgSteps') };
  const predicted = (size: Dimensions): string =>
    sum(TERMS, ({ work }, at) => constants[at] * work(size, effort)).toFixed(0);

  printTable(
    ['Measured', 'Seconds', 'Model, s', 'Peak, GB', 'Newton steps', 'CG steps', 'Δ₁', 'Δ₂', 'Δ₃'],
    [...fitted, largest].map(({ size, run }) => [
      nameOf(size),
      run.solveSeconds.toFixed(0),
      predicted(size),
      gigabytes(run.peakBytes),
      run.effort.newtonSteps,
      run.effort.cgSteps,
      ...residualCells(run),
    ]),
  );
  const formula = TERMS.map(({ name }, at) => `${(1e9 * constants[at]).toPrecision(2)} ns × ${name}`).join(' + ');
  console.log(
    `Model on ${RANKS} threads: ${formula}, with ${effort.newtonSteps} Newton and ${effort.cgSteps} CG steps.\n`,
  );
  const options = { method: 'newton', scheme: 'matrix-free', linearSolver: 'auto', threads: RANKS } as const;
  printTable(
    ['Prediction, not measured', `Seconds on ${RANKS} ranks`, 'Memory in all, GB', 'Thesis, s', 'Its processors'],
    PUBLISHED.slice(1).map((row) => [
      nameOf(sized(row)),
      predicted(sized(row)),
      gigabytes(estimateMemory(expectedShape({ ...sized(row), seed: 1 }), options)),
      row[3],
      row[2],
    ]),
  );
}
