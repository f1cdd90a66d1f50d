import { largest, sum } from '@/lib/numbers';
import { leastLeftoverCost, mostSurplus } from './leftovers/costs';
import { descend } from './leftovers/descent';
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
  stripCount,
  surplusOf,
  tidy,
  withoutNeedlessStrips,
} from './plan';
import { preferredCoils, rankOf } from './preference';

/** What a search knows, in a form that passes between threads. */
export interface Standing {
  plan?: Plan;
  /** No plan's coils cost less. Infinity proves that there is no plan. */
  stockBound: number;
}

/** A yard of equally heavy coils has too many exchanges to try them all at every gain. */
const PREFERENCE_TRIES = 100;

/** Each item needs a place in some set-up, and a set-up holds only so much. */
export function fewestSetups({ widths: all, demands, kinds, maxStrips }: Model): number {
  const widths = all.filter((_, item) => demands[item] > 0);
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
      ({ kind, pattern, length = 0 }) =>
        patternWidth(model, pattern) <= model.kinds[kind].width &&
        stripCount(pattern) <= model.maxStrips &&
        length <= (model.leftovers?.kinds[kind].rewindUpTo ?? 0),
    ) &&
    (!model.leftovers || surplusOf(model, plan).every((surplus, item) => surplus <= mostSurplus(model, item)))
  );
}

/** The best legal plan and the best bound so far. Least cost comes first, then fewest set-ups, then the rank of its coils. */
export class Incumbent {
  plan?: Plan;
  cost = Infinity;
  setups = Infinity;
  stockBound = 0;
  readonly setupBound: number;
  onChange?: () => void;
  private rank = Infinity;
  /** No plan pays less than this beyond its coils. */
  private readonly leastExtras: number;

  constructor(private readonly model: Model) {
    this.setupBound = fewestSetups(model);
    this.leastExtras = model.setupCost * this.setupBound + leastLeftoverCost(model);
  }

  get bound(): number {
    return Math.min(this.cost, this.stockBound + this.leastExtras);
  }

  /** Only coils that cost less than this can make a cheaper plan. */
  get stockCutoff(): number {
    return this.cost - this.leastExtras;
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
    if (!this.keep(tidy(candidate))) return false;
    while (this.takePreferredCoil());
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

  private keep(plan: Plan): boolean {
    const { model } = this;
    const cost = planCost(model, plan);
    const winsTie = (): boolean => (setupCount(plan) - this.setups || rankOf(model, plan) - this.rank) < 0;
    const better = isCheaper(cost, this.cost) || (!isCheaper(this.cost, cost) && winsTie());
    if (!better || !isLegal(model, plan)) return false;
    this.plan = model.leftovers ? descend(model, model.leftovers, plan) : withoutNeedlessStrips(model, plan);
    this.cost = planCost(model, this.plan);
    this.setups = setupCount(this.plan);
    this.rank = rankOf(model, this.plan);
    return true;
  }

  private takePreferredCoil(): boolean {
    let tries = PREFERENCE_TRIES;
    for (const plan of preferredCoils(this.model, this.plan ?? [])) {
      if (this.keep(plan)) return true;
      if (--tries === 0) break;
    }
    return false;
  }
}
