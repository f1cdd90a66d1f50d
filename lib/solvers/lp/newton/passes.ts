import { Stopped } from '../monitor';
import type { Certificate } from '../result';
import type { Engine } from './engine';
import type { Iterate } from './form';
import type { Reading } from './gauge';
import { K } from './maximiser';
import { Schedule } from './schedule';

/** Passes without a better iterate, or a quarter as many once the tolerance is met, before giving up. */
const PATIENCE = K('PAT', 60);
/** Passes without a residual halving before its direction of travel is tried as a certificate. */
const SUSPICIOUS = 2;
/** An error this small is rounding, and needs no further pass. */
const EXACT = 1e-15;

export interface Outcome {
  best: Reading;
  end: 'solved' | 'certificate' | 'stalled' | 'stopped';
  certificate?: Certificate<Float64Array>;
}

export interface Goal {
  tolerance: number;
  /** A fixed α or β. */
  penalty?: number;
  /** Checks, on all ranks together, whether the move between two iterates is a ray of the given kind. */
  certify: (kind: 'farkas' | 'ray', from: Iterate, to: Iterate) => Certificate<Float64Array> | undefined;
}

/** The finite iteration: each pass projects the result of the one before. */
export function runPasses(engine: Engine, { tolerance, penalty, certify }: Goal): Outcome {
  const { gauge, maximiser, monitor, share } = engine;
  const schedule = new Schedule(engine, penalty);
  monitor.enter('products');
  let current = gauge.read({ p: new Float64Array(share.order), values: origin(engine) });
  let best = current;
  let idle = 0;
  const stuck = { primal: 0, dual: 0 };
  try {
    while (idle < PATIENCE) {
      const { p, values: centre } = current.iterate;
      const isExact = best.error <= tolerance;
      const stepsBefore = monitor.effort.newtonSteps;
      const reached = maximiser.maximise({ centre, p, dots: gauge.dots, isExact, ...schedule.next });
      const before = current;
      monitor.enter('products');
      current = gauge.read(maximiser.iterate ?? before.iterate);
      if (process.env.TRACE) console.log(monitor.effort.passes, monitor.effort.newtonSteps - stepsBefore, [schedule.next.penalty, schedule.next.damping, current.errors.primal, current.errors.dual, current.errors.gap].map((v) => v.toExponential(1)).join(' '));
      const gain = best.error / current.error;
      if (gain > 1) best = current;
      idle = gain > 1.1 ? 0 : idle + 1;
      if (best.error <= EXACT || (isExact && gain < 10)) break;
      if (current.error === Infinity) break;

      for (const side of ['primal', 'dual'] as const) {
        const isStuck = current.errors[side] > tolerance && current.errors[side] > before.errors[side] / 2;
        stuck[side] = isStuck ? stuck[side] + 1 : 0;
        if (stuck[side] < SUSPICIOUS) continue;
        const certificate = certify(side === 'primal' ? 'farkas' : 'ray', before.iterate, current.iterate);
        if (certificate) return { best, end: 'certificate', certificate };
      }
      schedule.adapt(before, current, monitor.effort.newtonSteps - stepsBefore, reached);
      monitor.checkStop();
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const last = gauge.read(maximiser.iterate ?? best.iterate);
    return { best: last.error < best.error ? last : best, end: 'stopped' };
  }
  return { best, end: best.error <= tolerance ? 'solved' : 'stalled' };
}

/** The values nearest to zero. */
function origin({ form: { isPrimal, lower, upper } }: Engine): Float64Array {
  const values = new Float64Array(lower.length);
  if (isPrimal) for (let line = 0; line < values.length; line++) values[line] = Math.min(upper[line], Math.max(lower[line], 0));
  return values;
}
