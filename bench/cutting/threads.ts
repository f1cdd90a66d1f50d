import { CuttingEngine } from '@/lib/solvers/cutting/engine';
import { printTable } from '../report';
import { coilProblem } from './problems';

const SECONDS = 8;
const WARM_UP_SECONDS = 3;
const SIZES = [8, 20];

/** Work done on each problem. V8 compiles on a spare core when there is one, which would flatter one thread, so both warm up first. */
async function workOn(threads: number): Promise<number[]> {
  const engine = new CuttingEngine(threads);
  const search = async (widths: number, seconds: number): Promise<number> =>
    (
      await engine.solve(
        coilProblem(widths, 2 * widths, 1),
        { patterns: 'any' },
        { deadline: Date.now() + 1000 * seconds },
      )
    ).work;
  await search(12, WARM_UP_SECONDS);
  const work: number[] = [];
  for (const widths of SIZES) work.push(await search(widths, SECONDS));
  engine.close();
  return work;
}

export async function threadScaling(): Promise<void> {
  const [one, two] = [await workOn(1), await workOn(2)];
  printTable(
    ['Problem', `Search in ${SECONDS} s, two threads against one`],
    SIZES.map((widths, at) => [`${widths} widths, ${4 * widths} coils`, `${(two[at] / one[at]).toFixed(2)}×`]),
  );
}
