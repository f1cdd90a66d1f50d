import { CuttingEngine } from '@/lib/solvers/cutting/engine';
import type { CuttingMethod, CuttingProblem, CuttingResult, Infeasibility } from '@/lib/solvers/cutting/problem';
import { formatted, readInput, stripList, withProgress } from './io';
import { type SolverOptions, stopRuleFrom } from './options';

interface CutOptions extends SolverOptions<CuttingMethod> {
  patterns: 'fewest' | 'any';
  setupCost?: number;
  maxSetups?: number;
}

export async function cut(file: string, options: CutOptions): Promise<void> {
  const engine = new CuttingEngine(options.threads).warmUp();
  const { readCuttingProblem } = await import('@/lib/files/cutting-problem');
  const given = (await readInput(file, readCuttingProblem)).problem;
  const problem = {
    ...given,
    setupCost: options.setupCost ?? given.setupCost,
    maxSetups: options.maxSetups ?? given.maxSetups,
  };
  let current: (() => CuttingResult) | undefined;
  const solving = engine.solve(problem, options, stopRuleFrom(options), (latest) => {
    current = latest;
  });
  const result = await withProgress(solving, () => (current ? headline(current()) : ''));
  const reason = result.infeasibility && explain(problem, result.infeasibility);
  if (options.json) return console.log(JSON.stringify({ ...result, reason }));

  console.log(reason ? `infeasible: ${reason}` : headline(result));
  for (const { stock, count, strips } of result.patterns) {
    const across = stripList(problem.items.map(({ width }, item) => [width, strips[item]]));
    console.log(`${formatted(count).padStart(6)} of stock ${stock} (${problem.stock[stock].width} wide): ${across}`);
  }
}

function headline({ status, method, cost, lowerBound, setups }: CuttingResult): string {
  if (cost === null || lowerBound === null)
    return `${status}: no plan found, and no proof that there is none (${method})`;
  const gap = cost > 0 ? (100 * (cost - lowerBound)) / cost : 0;
  return `${status}: cost ${formatted(cost)}, lower bound ${formatted(lowerBound)}, gap ${formatted(gap)}%, set-ups ${setups} (${method})`;
}

function explain({ items, maxSetups }: CuttingProblem, infeasibility: Infeasibility): string {
  const named = (item: number): string => `item ${item} (${items[item].width} wide)`;
  switch (infeasibility.cause) {
    case 'item-too-wide':
      return `${named(infeasibility.item)} is wider than any available stock, less its trim`;
    case 'too-few-setups':
      return `the items need at least ${infeasibility.needed} set-ups, and the cap is ${maxSetups}`;
    case 'stock-short':
      return `the available stock cannot cover ${infeasibility.items.length === 1 ? named(infeasibility.items[0]) : 'all items together'}, however it is cut`;
  }
}
