import { solveCutting } from '@/lib/solvers/cutting/engine';
import { printTable } from '../report';
import { coilProblem } from './problems';

const SECONDS = 10;

export async function threadScaling(): Promise<void> {
  const rows: string[][] = [];
  for (const widths of [8, 20]) {
    const work: number[] = [];
    for (const threads of [1, 2]) {
      const stop = { deadline: Date.now() + 1000 * SECONDS };
      work.push((await solveCutting(coilProblem(widths, 2 * widths, 1), { threads, patterns: 'any' }, stop)).work);
    }
    rows.push([`${widths} widths, ${4 * widths} coils`, `${(work[1] / work[0]).toFixed(2)}×`]);
  }
  printTable(['Problem', `Search in ${SECONDS} s, two threads against one`], rows);
}
