import type { Highs } from 'highs';
import type { Effort } from '../search/effort';
import type { Random } from '../search/random';
import type { Incumbent } from './incumbent';
import { valueByArea, wholeCoilBound } from './lp/bound';
import { CoilSets } from './lp/coil-sets';
import { THOROUGH } from './lp/pricing';
import { Relaxation, type Relaxed } from './lp/relaxation';
import type { Model } from './model';
import { wholeProblem } from './plan';

export interface Tools {
  highs: Highs;
  model: Model;
  random: Random;
  effort: Effort;
  incumbent: Incumbent;
}

/** What the operators of one island share. */
export interface Context extends Tools {
  relaxation: Relaxation;
  /** The LP of the whole problem. */
  root: Relaxed;
  coilSets: CoilSets;
}

/** A slow LP is put down after this much work and taken up again later, so that plans come early. */
const ROOT_WORK = 500_000;

/** The bound by area, which stands in for the root until `solveRoot` is called. */
export function areaRoot({ model, incumbent }: Pick<Tools, 'model' | 'incumbent'>): Relaxed {
  return { bound: incumbent.stockBound, valuation: valueByArea(model), cost: Infinity, converged: false };
}

export function openContext(tools: Tools): Context {
  const { highs, model, effort } = tools;
  const relaxation = new Relaxation(highs, model, effort);
  const coilSets = new CoilSets(highs, model, relaxation, effort);
  const root = areaRoot(tools);
  coilSets.addCut(root.valuation);
  return { ...tools, relaxation, coilSets, root };
}

/** Solves the whole problem's LP, or carries on with it, for about `work`. */
export function solveRoot(context: Context, work = ROOT_WORK): void {
  const { model, effort, incumbent, relaxation, coilSets } = context;
  const whole = wholeProblem(model);
  context.root = relaxation.solve(whole, context.root.runs ?? incumbent.plan ?? [], {
    cutoff: incumbent.stockCutoff,
    near: context.root.valuation,
    nodeLimit: model.unitLengths ? THOROUGH : THOROUGH / model.kinds.length,
    tolerance: model.unitLengths ? 1e-9 : 1e-4,
    isSpent: effort.allow(work),
  });
  coilSets.addCut(context.root.valuation);
  incumbent.raiseBound(wholeCoilBound(model, whole, context.root.valuation, 50_000));
}
