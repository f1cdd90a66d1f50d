import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { generateCover } from '@/lib/solvers/set-cover/generate';
import { coverMemory } from '@/lib/solvers/set-cover/memory';
import { rowsOf } from '@/lib/solvers/set-cover/part';
import { type CoverProblem, type CoverResult, sizeOf } from '@/lib/solvers/set-cover/problem';
import { printTable } from '../report';

/** The shape of the largest railway problems, and a denser one with a wide range of costs. */
const SHAPES = [
  { rows: 5000, columns: 1e6, density: 0.002, maxCost: 2 },
  { rows: 2000, columns: 1e6, density: 0.02, maxCost: 100 },
];

function* byColumns(problem: CoverProblem): Iterable<string> {
  let text = `${problem.rowCount} ${problem.costs.length}\n`;
  for (const [column, cost] of problem.costs.entries()) {
    const rows = rowsOf(problem, column).map((row) => row + 1);
    text += `${cost} ${rows.length} ${rows.join(' ')}\n`;
    if (text.length < 2 ** 20) continue;
    yield text;
    text = '';
  }
  yield text;
}

/** Runs the command itself on a file, so that the peak covers reading too. */
export async function millionColumns(seconds: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'skelp-bench-'));
  const [file, peakFile] = [join(folder, 'problem.txt'), join(folder, 'peak')];
  const probe = `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync(${JSON.stringify(peakFile)}, String(process.resourceUsage().maxRSS)));`;
  const node = ['--import', `data:text/javascript,${encodeURIComponent(probe)}`, 'bin/skelp.js'];
  const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6).toLocaleString('en')} MB`;
  const rows: (string | number)[][] = [];
  try {
    for (const shape of SHAPES) {
      const problem = generateCover(shape);
      await pipeline(byColumns(problem), createWriteStream(file));
      const output = execFileSync(process.execPath, [
        ...node,
        'cover',
        file,
        '--json',
        '--time-limit',
        String(seconds),
      ]);
      const { cost, lowerBound }: CoverResult = JSON.parse(output.toString());
      const size = sizeOf(problem);
      rows.push([
        ...[size.rows, size.columns, size.entries].map((count) => count.toLocaleString('en')),
        `${cost}`,
        `${lowerBound}`,
        megabytes(1024 * Number(readFileSync(peakFile, 'utf8'))),
        megabytes(coverMemory(size, availableParallelism())),
      ]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable(['Rows', 'Columns', 'Entries', `Cost after ${seconds} s`, 'Bound', 'Peak memory', 'Estimate'], rows);
}
