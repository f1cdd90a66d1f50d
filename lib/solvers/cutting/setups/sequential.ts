import { range, sum } from '@/lib/numbers';
import type { Tools } from '../context';
import type { Valuation } from '../lp/bound';
import { patternWorth } from '../lp/pattern-program';
import { knapsackFor, solveKnapsack } from '../lp/pricing';
import { isMet, type Plan, patternOf, type Residual, type Run, residualAfter } from '../plan';

const NODES = 1500;

/**
 * Slits a fixed set of coils in few set-ups, after Haessler (1975): repeat one pattern as often as
 * possible, then the same for what is left. The valuation says how much the whole plan may waste,
 * and each pattern may spend only its share. The plan is short when the coils or `most` set-ups run out.
 */
export function sequentialPlan(
  { model, random, effort }: Tools,
  start: Residual,
  valuation: Valuation,
  most: number,
): Plan {
  const { prices, coilWorth } = valuation;
  const generosity = random.logBetween(0.3, 2);
  // Wide items are the hardest to place at the end, so a slight bias takes them first.
  const bias = random.logBetween(0.002, 0.05);
  const meanPrice = sum(prices, (price) => price) / sum(model.widths, (width) => width);
  const biased = model.widths.map(
    (width, item) => prices[item] + bias * meanPrice * width * (width / model.widths[0] + 0.3 * random.fraction()),
  );
  const plan: Plan = [];
  let residual = start;
  while (plan.length < most && !isMet(residual) && !effort.stopped) {
    const { demands } = residual;
    const stockWorth = sum(residual.most, (count, kind) => count * coilWorth[kind]);
    const slack = stockWorth - sum(demands, (demand, item) => demand * prices[item]);
    if (stockWorth <= 0) break;
    const kind = random.weighted(residual.most);

    const attempt = (count: number): { run: Run; affordable: boolean } => {
      const each = demands.map((demand) => demand / count);
      const { fillings, work } = solveKnapsack(knapsackFor(model, kind, each, biased).knapsack, NODES, 1e-9);
      effort.add(work + demands.length / 4);
      const pattern = patternOf(fillings[0]?.entries ?? []);
      const waste = count * (coilWorth[kind] - patternWorth(model, kind, pattern, each, prices));
      const share = Math.min(1, (generosity * count * coilWorth[kind]) / stockWorth);
      return { run: { kind, count, pattern }, affordable: waste <= slack * share + 1e-9 * stockWorth };
    };
    const whole = attempt(residual.most[kind]);
    let best = whole.run;
    if (whole.run.count > 1 && !isMet(residualAfter(model, [best], residual))) {
      // Waste mostly grows with the count, so bisection comes close and a few steps up finish the job.
      let low = 0;
      let high = best.count;
      while (high - low > 1) {
        const tried = attempt(Math.max(low + 1, Math.floor(Math.sqrt(low * high))));
        if (tried.affordable || tried.run.count === 1) [low, best] = [tried.run.count, tried.run];
        else high = tried.run.count;
      }
      for (const step of range(4)) {
        const count = high + 1 + step;
        if (count >= residual.most[kind]) break;
        const tried = attempt(count);
        if (tried.affordable) best = tried.run;
      }
    }
    if (best.pattern.items.length === 0) break;
    plan.push(best);
    residual = residualAfter(model, [best], residual);
  }
  return plan;
}
