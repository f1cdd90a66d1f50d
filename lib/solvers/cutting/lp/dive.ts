import type { Random } from '../../search/random';
import type { Model } from '../model';
import { isCheaper, isMet, type Plan, type Residual, type Run, residualAfter, stockCost, tidy } from '../plan';
import { type Valuation, wholeCoilBound } from './bound';
import type { Relaxation } from './relaxation';

export interface DiveOptions {
  /** Only a plan cheaper than this is wanted. */
  cutoff: number;
  /** How many times one path may pass over the LP's favourite pattern. */
  discrepancies: number;
  /** 0 follows the LP; towards 1 the choice among its patterns grows random. */
  noise: number;
  near?: Valuation;
  start?: Plan;
  isSpent: () => boolean;
}

export interface Dived {
  /** The cheapest complete plan found for the residual. */
  plan?: Plan;
  /** The most coils that were fixed on any path: a start for local search when no path reached the end. */
  deepest: Plan;
}

/** Rounded-up patterns tried at one node before it is given up. */
const BRANCHES = 4;

/**
 * Rounds the LP to whole coils: fix patterns, solve for what is left, and repeat, with limited
 * discrepancy backtracking (Sadykov et al. 2019, "Primal heuristics for branch and price").
 */
export function dive(
  model: Model,
  relaxation: Relaxation,
  random: Random,
  start: Residual,
  options: DiveOptions,
): Dived {
  const { noise, isSpent } = options;
  // With coils of many lengths, rounding loses far more than rough pricing does.
  const precision = model.unitLengths ? { tolerance: 1e-7 } : { tolerance: 2e-3, nodeLimit: 500 };
  const result: Dived = { deepest: [] };
  let cutoff = options.cutoff;

  /** Returns false when the node was cut off at once, which costs no discrepancy. */
  const visit = (
    fixed: Plan,
    residual: Residual,
    guide: Plan,
    near: Valuation | undefined,
    discrepancies: number,
    passedOver: string[],
  ): boolean => {
    const spent = stockCost(model, fixed);
    if (isMet(residual)) {
      if (!isCheaper(spent, cutoff)) return false;
      result.plan = tidy(fixed);
      cutoff = spent;
      return true;
    }
    const { runs, valuation, cost } = relaxation.solve(residual, guide, {
      cutoff: cutoff - spent,
      near,
      isSpent,
      ...precision,
    });
    if (!runs || !isCheaper(spent + cost, cutoff)) return false;
    const bound = spent + wholeCoilBound(model, residual, valuation, 200);
    if (!isCheaper(bound, cutoff)) return false;
    if (spent > stockCost(model, result.deepest)) result.deepest = fixed;

    const tabu = [...passedOver];
    let left = discrepancies;
    for (const step of stepsFrom(runs, tabu, noise, random)) {
      if (isSpent() || left < 0 || !isCheaper(bound, cutoff)) break;
      if (visit([...fixed, ...step], residualAfter(model, step, residual), runs, valuation, left, tabu)) left--;
      if (step.length === 1) tabu.push(keyOf(step[0]));
    }
    return true;
  };
  visit([], start, options.start ?? [], options.near, options.discrepancies, []);
  return result;
}

const keyOf = (run: Run): string => `${run.kind} ${run.pattern.key}`;

/** The whole part of the LP's plan if it has one; otherwise single coils of its most used patterns. */
function stepsFrom(runs: Run[], tabu: string[], noise: number, random: Random): Plan[] {
  const allowed = runs.filter((run) => !tabu.includes(keyOf(run)));
  const whole = allowed.map((run) => ({ ...run, count: Math.floor(run.count + 1e-6) })).filter((run) => run.count > 0);
  if (whole.length > 0) {
    // Holding some coils back leaves the rest of the dive more ways to finish.
    const most = whole
      .map((run) => ({ ...run, count: run.count - Number(random.chance(noise)) }))
      .filter((run) => run.count > 0);
    return [most.length > 0 ? most : [random.pick(whole)]];
  }
  return allowed
    .map((run) => ({ run, merit: run.count + noise * random.fraction() }))
    .sort((a, b) => b.merit - a.merit)
    .slice(0, BRANCHES)
    .map(({ run }) => [{ ...run, count: 1 }]);
}
