import { largest, sum } from '@/lib/numbers';
import { roundUpToStep } from './lp/bound';
import type { Model } from './model';
import {
  isCheaper,
  isMet,
  type Plan,
  patternWidth,
  planCost,
  residualAfter,
  setupCount,
  tidy,
  withoutNeedlessStrips,
} from './plan';

/** What a search knows, in a form that passes between threads. */
export interface Standing {
  plan?: Plan;
  /** No plan's coils cost less. Infinity proves that there is no plan. */
  stockBound: number;
}

/** Each item needs a place in some set-up, and a set-up holds only so much. */
export function fewestSetups({ widths, kinds, maxStrips }: Model): number {
  if (widths.length === 0) return 0;
  const widest = largest(kinds.map((kind) => kind.width));
  return Math.max(
    Math.ceil(sum(widths, (width) => width) / widest),
    Math.ceil(widths.length / maxStrips),
    widths.filter((width) => 2 * width > widest).length,
  );
}

export function isLegal(model: Model, plan: Plan): boolean {
  const residual = residualAfter(model, plan);
  return (
    isMet(residual) &&
    residual.most.every((left) => left >= 0) &&
    setupCount(plan) <= model.maxSetups &&
    plan.every(
      ({ kind, pattern }) =>
        patternWidth(model, pattern) <= model.kinds[kind].width &&
        sum(pattern.counts, (count) => count) <= model.maxStrips,
    )
  );
}

/** The best legal plan and the best bound so far. Least cost comes first, then fewest set-ups. */
export class Incumbent {
  plan?: Plan;
  cost = Infinity;
  setups = Infinity;
  stockBound = 0;
  readonly setupBound: number;
  onChange?: () => void;

  constructor(private readonly model: Model) {
    this.setupBound = fewestSetups(model);
  }

  get bound(): number {
    return Math.min(this.cost, this.stockBound + this.model.setupCost * this.setupBound);
  }

  /** Only coils that cost less than this can make a cheaper plan. */
  get stockCutoff(): number {
    return this.cost - this.model.setupCost * this.setupBound;
  }

  /** The plan is proven cheapest, or proven not to exist. */
  get settled(): boolean {
    return !isCheaper(this.bound, this.cost);
  }

  get standing(): Standing {
    return { plan: this.plan, stockBound: this.stockBound };
  }

  /** Keeps the plan if it is legal and better, and says whether it did. */
  offer(candidate: Plan): boolean {
    const plan = tidy(candidate);
    const cost = planCost(this.model, plan);
    const setups = setupCount(plan);
    const better = isCheaper(cost, this.cost) || (!isCheaper(this.cost, cost) && setups < this.setups);
    if (!better || !isLegal(this.model, plan)) return false;
    this.plan = withoutNeedlessStrips(this.model, plan);
    this.cost = planCost(this.model, this.plan);
    this.setups = setupCount(this.plan);
    this.onChange?.();
    return true;
  }

  raiseBound(stockBound: number): void {
    const rounded = roundUpToStep(this.model, stockBound);
    if (!(rounded > this.stockBound)) return;
    this.stockBound = rounded;
    this.onChange?.();
  }

  adopt({ plan, stockBound }: Standing): void {
    if (plan) this.offer(plan);
    this.raiseBound(stockBound);
  }
}
