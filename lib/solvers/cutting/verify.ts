import type { CutPattern, CuttingProblem } from './problem';

/** Under half of the finest width that a problem can state. */
const WIDTH_SLACK = 4e-7;

/**
 * Throws unless the patterns are a legal answer to the problem as it was given, and returns what they cost.
 * It shares no code with the solver on purpose, so that one mistake cannot hide in both.
 */
export function verifyCutting(problem: CuttingProblem, patterns: CutPattern[]): { cost: number; setups: number } {
  const fail = (fault: string): never => {
    throw new Error(`The plan failed its check: ${fault}`);
  };
  const made = problem.items.map(() => 0);
  const used = problem.stock.map(() => 0);
  const setups = new Set<string>();
  let leftoverCost = 0;

  patterns.forEach(({ stock: index, count, strips, length: stoppedAt }, at) => {
    const stock = problem.stock[index] ?? fail(`pattern ${at} names no stock`);
    const whole = [count, ...strips].every((value) => Number.isInteger(value) && value >= 0);
    if (!whole || count === 0 || strips.length !== problem.items.length) fail(`pattern ${at} is malformed`);
    if (stoppedAt !== undefined && !(problem.leftovers && stoppedAt > 0 && stoppedAt <= (stock.rewindUpTo ?? 0) + 1e-9))
      fail(`pattern ${at} cannot be rewound at ${stoppedAt}`);
    const length = stoppedAt ?? stock.length ?? 1;
    let width = stock.trim ?? 0;
    let stripCount = 0;
    strips.forEach((copies, item) => {
      width += copies * problem.items[item].width;
      stripCount += copies;
      made[item] += copies * count * length;
    });
    if (width > stock.width + WIDTH_SLACK) fail(`pattern ${at} is wider than its stock`);
    if (stripCount > (problem.maxStrips ?? Infinity)) fail(`pattern ${at} has too many strips`);
    used[index] += count;
    setups.add(strips.join());
    if (!problem.leftovers) return;
    const spare = Math.max(0, stock.width - width);
    const keeps =
      spare > problem.leftovers.narrowestRemnant - WIDTH_SLACK && stripCount < (problem.maxStrips ?? Infinity);
    const remnantArea = (keeps ? spare * length : 0) + stock.width * ((stock.length ?? 1) - length);
    const wasteArea = ((stock.trim ?? 0) + (keeps ? 0 : spare)) * length;
    leftoverCost += count * (remnantArea * (stock.remnantCost ?? 0) + wasteArea * (stock.wasteCost ?? 0));
  });

  problem.items.forEach(({ width, demand, allowance = 0, surplusCost = 0, excessCost = 0, strict }, item) => {
    if (made[item] < demand * (1 - 1e-12) - 1e-6) fail(`item ${item} is short`);
    if (!problem.leftovers) return;
    const excess = Math.max(0, made[item] - demand - allowance);
    if (strict && excess > 1e-6 + 1e-12 * demand) fail(`item ${item} is beyond its allowance`);
    leftoverCost += width * ((made[item] - demand - excess) * surplusCost + excess * excessCost);
  });
  let cost = leftoverCost + setups.size * (problem.setupCost ?? 0);
  problem.stock.forEach((stock, index) => {
    if (used[index] > (stock.available ?? Infinity)) fail(`stock ${index} is overdrawn`);
    cost += used[index] * stock.cost;
  });
  if (setups.size > (problem.maxSetups ?? Infinity)) fail('there are too many set-ups');
  return { cost, setups: setups.size };
}
