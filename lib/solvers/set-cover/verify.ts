import type { CoverProblem } from './problem';

/**
 * Throws unless the columns, which count from 1, cover the problem as it was given. Returns their cost, and how often
 * each row is covered. It shares no code with the solver on purpose, so that one mistake cannot hide in both.
 */
export function verifyCover(problem: CoverProblem, columns: number[]): { cost: number; coverage: number[] } {
  const fail = (fault: string): never => {
    throw new Error(`The cover failed its check: ${fault}`);
  };
  if (new Set(columns).size !== columns.length) fail('a column is chosen twice');
  const coverage = new Array<number>(problem.rowCount).fill(0);
  let cost = 0;
  for (const column of columns) {
    cost += problem.costs[column - 1] ?? fail(`there is no column ${column}`);
    for (let at = problem.starts[column - 1]; at < problem.starts[column]; at++) coverage[problem.rows[at]]++;
  }
  if (coverage.includes(0)) fail(`row ${coverage.indexOf(0) + 1} is not covered`);
  // Fifteen digits drop the binary dust from sums such as 0.1 + 0.2.
  return { cost: Number.isInteger(cost) ? cost : Number(cost.toPrecision(15)), coverage };
}
