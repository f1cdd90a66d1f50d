import { DenseHessian } from '../linear/dense-hessian';
import { type Hessian, ImplicitHessian } from '../linear/hessian';
import { NewtonSystem } from '../linear/newton-system';
import { SparseHessian } from '../linear/sparse-hessian';
import type { Monitor } from '../monitor';
import type { Plan } from '../plan';
import type { LpProblem } from '../problem';
import type { Share } from '../ranks/share';
import { type Form, formOf } from './form';
import { Gauge } from './gauge';
import { Maximiser } from './maximiser';
import type { Metric } from './scaling';

/** One rank's means of maximising, for one problem in one norm. */
export interface Engine {
  form: Form;
  share: Share;
  metric: Metric;
  monitor: Monitor;
  gauge: Gauge;
  maximiser: Maximiser;
}

export function buildEngine(problem: LpProblem, plan: Plan, share: Share, metric: Metric, monitor: Monitor): Engine {
  monitor.enter('prepare');
  const form = formOf(problem, plan.projection, share);
  const hessian = hessianFor(plan, share, metric.weights, monitor);
  const system = new NewtonSystem(hessian, metric.rowWeights, plan.linearSolver, monitor);
  const maximiser = new Maximiser(form, share, metric, system, monitor);
  return { form, share, metric, monitor, maximiser, gauge: new Gauge(form, share) };
}

function hessianFor({ hessian, linearSolver }: Plan, share: Share, weights: Float64Array, monitor: Monitor): Hessian {
  if (hessian === 'none') return new ImplicitHessian(share, weights);
  if (hessian === 'sparse') return new SparseHessian(share, weights, monitor);
  return new DenseHessian(share, weights, monitor, linearSolver !== 'cg');
}
