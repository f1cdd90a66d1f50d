import { createReadStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { readCoverProblem } from '@/lib/files/set-cover/read';
import { generateCover } from '@/lib/solvers/set-cover/generate';
import type { CoverProblem } from '@/lib/solvers/set-cover/problem';
import { solveCover } from '@/lib/solvers/set-cover/solve';

export interface Case {
  name: string;
  set: string;
  problem: CoverProblem;
  best: number;
}

export interface Limits {
  seeds: number;
  seconds: number;
}

/** OR-Library's sets 4 to D and E to H by their file names, and sizes like theirs to generate. */
const GROUPS = {
  medium: { names: /^scp([4-6a-d])\d+$/, rows: [200, 400], densities: [0.02, 0.05] },
  large: { names: /^scpnr([e-h])\d+$/, rows: [500, 1000], densities: [0.05] },
};
const REFERENCE_GENERATIONS = 10;

/** A generated problem's best is what a longer run of the default finds. */
export async function* loadCases(
  folder: string | undefined,
  group: keyof typeof GROUPS,
  only: RegExp,
): AsyncIterable<Case> {
  const { names, rows, densities } = GROUPS[group];
  if (folder === undefined) {
    for (const shape of rows.flatMap((count) =>
      densities.map((density) => ({ rows: count, columns: 10 * count, density })),
    )) {
      const name = `${shape.rows}x${shape.columns}x${shape.density}`;
      if (!only.test(name)) continue;
      const problem = generateCover(shape);
      const { cost } = await solveCover(problem, { seed: 0 }, { generations: REFERENCE_GENERATIONS });
      yield { name, set: name, problem, best: cost ?? NaN };
    }
    return;
  }
  const table = Papa.parse<{ name: string; best: string }>(readFileSync(join(folder, 'best.csv'), 'utf8'), {
    header: true,
  });
  const files = readdirSync(folder);
  for (const { name, best } of table.data) {
    const set = names.exec(name)?.[1].toUpperCase();
    const file = files.find((candidate) => candidate.split('.')[0] === name);
    if (!set || !file || !only.test(name)) continue;
    yield {
      name,
      set,
      problem: (await readCoverProblem(createReadStream(join(folder, file)))).problem,
      best: Number(best),
    };
  }
}
