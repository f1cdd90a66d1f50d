import { createReadStream, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readMps } from '@/lib/files/mps/read';
import { solveLp } from '@/lib/solvers/lp/solve';
import { printTable } from '../report';

const LIMIT_SECONDS = 30;

/** Ordinary problems: Newton's method alone beside HiGHS, both verified. */
export async function compareOnFiles(folder: string): Promise<void> {
  const lines: string[][] = [];
  const counts = { newton: 0, highs: 0, newtonFaster: 0 };
  for (const name of readdirSync(folder).filter((name) => /\.mps(\.gz)?$/i.test(name))) {
    const { problem } = await readMps(createReadStream(join(folder, name)));
    const seconds = { newton: Infinity, highs: Infinity };
    const cells = [name.replace(/\.mps.*/i, '')];
    for (const method of ['newton', 'highs'] as const) {
      const { status, solveSeconds } = await solveLp(
        problem,
        { method },
        { deadline: Date.now() + 1000 * LIMIT_SECONDS },
      );
      cells.push(status, solveSeconds.toFixed(2));
      if (status === 'unfinished') continue;
      counts[method]++;
      seconds[method] = solveSeconds;
    }
    if (seconds.newton < seconds.highs) counts.newtonFaster++;
    lines.push(cells);
  }
  printTable(['File', 'Newton', 'Seconds', 'HiGHS', 'Seconds'], lines);
  console.log(
    `Of ${lines.length}, Newton settles ${counts.newton} and HiGHS ${counts.highs}. Newton is the faster on ${counts.newtonFaster}.\n`,
  );
}
