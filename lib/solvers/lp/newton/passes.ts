import { Stopped } from '../monitor';
import type { Certificate, Residuals } from '../result';
import type { Engine } from './engine';
import type { Iterate } from './form';
import type { Reading } from './gauge';
import { Schedule } from './schedule';

/** Passes without a clearly better iterate before giving up. */
const PATIENCE = 80;
/** A residual that stays within this share of itself for so many passes suggests that it cannot reach zero. */
const PLATEAU = { share: 0.05, passes: 2 };
/** Errors this small are rounding, and no further pass would reduce them: each after a polishing pass, or `all` after any. */
const ROUNDING = { primal: 1e-12, gap: 1e-11, dual: 1e-12, all: 3e-13 };

/** After a pass that gains this much, one more like it may meet the tolerance, and is made exact so as to be the last. */
const FINAL_GAIN = 100;
const UNREAD = Number.MAX_VALUE;

export interface Outcome {
  best: Reading;
  isStopped: boolean;
  certificate?: Certificate<Float64Array>;
}

export interface Goal {
  tolerance: number;
  /** A fixed α or β. */
  penalty?: number;
  /** Checks, on all ranks together, whether the move between two iterates is a ray of the given kind. */
  certify(kind: 'farkas' | 'ray', from: Iterate, to: Iterate): Certificate<Float64Array> | undefined;
}

/**
 * The finite iteration: each pass projects the result of the one before. Once the tolerance is met, passes are exact,
 * and go on while each gains a digit. If there is no solution, the iterates run off along a certificate of that.
 */
export function runPasses(engine: Engine, { tolerance, penalty, certify }: Goal): Outcome {
  const { gauge, maximiser, monitor, share } = engine;
  const schedule = new Schedule(engine, penalty);
  // The origin is not worth reading. With p = 0, the dots of a new gauge are already right.
  const iterate = { p: new Float64Array(share.order), values: origin(engine) };
  let current: Reading = { iterate, error: UNREAD, errors: { primal: UNREAD, gap: UNREAD, dual: UNREAD } };
  let best = current;
  let isEndInSight = false;
  const buffers = [current.iterate.values];
  const plateau = { primal: 0, dual: 0 };
  try {
    for (let idle = 0; idle < PATIENCE && current.error < Infinity; idle++) {
      const before = current;
      const stepsBefore = monitor.effort.newtonSteps;
      const isPolishing = best.error <= tolerance;
      const start = before.iterate;
      const values =
        buffers.find((buffer) => buffer !== start.values && buffer !== best.iterate.values) ?? origin(engine);
      if (!buffers.includes(values)) buffers.push(values);
      const accuracy = isPolishing || isEndInSight ? 0 : schedule.next.accuracy;
      const isReached = maximiser.maximise({
        ...schedule.next,
        accuracy,
        start,
        centre: start.values,
        values,
        dots: gauge.dots,
      });
      monitor.enter('products');
      current = gauge.read(maximiser.lastIterate() ?? before.iterate);
      const gain = best.error / current.error;
      if (gain > 1) best = current;
      if (gain > 1.1) idle = 0;
      if (current.error <= ROUNDING.all || (isPolishing && (!(gain > 10) || isRounding(current.errors)))) break;
      isEndInSight = before.error < UNREAD && gain > FINAL_GAIN && current.error < tolerance * gain * FINAL_GAIN;

      for (const side of ['primal', 'dual'] as const) {
        const [now, then] = [current.errors[side], before.errors[side]];
        plateau[side] = now > tolerance && Math.abs(now - then) < PLATEAU.share * now ? plateau[side] + 1 : 0;
        if (plateau[side] < PLATEAU.passes) continue;
        const certificate = certify(side === 'primal' ? 'farkas' : 'ray', before.iterate, current.iterate);
        if (certificate) return { best, isStopped: false, certificate };
      }
      if (isReached) schedule.adapt(current, monitor.effort.newtonSteps - stepsBefore);
    }
    return { best, isStopped: false };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const last = gauge.read(maximiser.lastIterate() ?? best.iterate);
    // Far from a solution, a smaller error says little, and the later iterate is the better.
    return { best: last.error < best.error || best.error > 0.1 ? last : best, isStopped: true };
  }
}

function isRounding({ primal, gap, dual }: Residuals): boolean {
  return primal <= ROUNDING.primal && gap <= ROUNDING.gap && dual <= ROUNDING.dual;
}

/** The values nearest to zero. */
function origin({ form: { isPrimal, lower, upper } }: Engine): Float64Array {
  const values = new Float64Array(lower.length);
  if (!isPrimal) return values;
  for (let line = 0; line < values.length; line++)
    if (lower[line] > 0 || upper[line] < 0) values[line] = lower[line] > 0 ? lower[line] : upper[line];
  return values;
}
