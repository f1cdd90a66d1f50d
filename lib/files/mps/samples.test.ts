import { expect, test } from 'vitest';
import { solveHere } from '@/lib/solvers/lp/fixtures';
import type { LpProgress } from '@/lib/solvers/lp/result';
import { solveLp } from '@/lib/solvers/lp/solve';
import { readMps } from './read';
import { LP_SAMPLES, type LpSample } from './samples';

const sample = async (name: LpSample) => (await readMps([Buffer.from(LP_SAMPLES[name])])).problem;

test.each([
  ['product-mix', 'optimal', 78_000],
  ['transport', 'optimal', 4450],
  ['many-solutions', 'optimal', 8],
  ['infeasible', 'infeasible', undefined],
  ['unbounded', 'unbounded', undefined],
] as const)('the sample %s is %s', async (name, status, objective) => {
  const answer = solveHere(await sample(name), { method: 'newton' });
  expect(answer.status).toBe(status);
  if (objective) expect(answer.verdict?.objective).toBeCloseTo(objective, 8);
});

test('the result is plain JSON, with names, prices, the progress heard and the time split', async () => {
  const heard: LpProgress[] = [];
  const problem = await sample('product-mix');
  const result = await solveLp(problem, {}, {}, (progress) => heard.push(progress));
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result).toMatchObject({ status: 'optimal', method: 'primal-projection', notices: [], history: heard });
  expect(result.columnNames).toEqual(['round', 'square', 'galvanised']);
  expect(heard.at(-1)?.primal).toBeLessThan(1e-9);
  expect(Object.values(result.time).reduce((total, seconds) => total + seconds)).toBeCloseTo(result.solveSeconds, 6);

  const moreHours = solveHere(
    { ...problem, rowUpper: problem.rowUpper.map((bound, row) => bound + Number(row === 1)) },
    {},
  );
  expect(result.u?.[1]).toBeCloseTo(Number(moreHours.verdict?.objective) - Number(result.objective), 6);
});
