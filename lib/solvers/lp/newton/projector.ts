import { maxNorm } from '../linear/vectors';
import { Stopped } from '../monitor';
import type { ProjectionReport } from '../result';
import type { Engine } from './engine';
import { type Iterate, negated } from './form';
import type { Reading } from './gauge';
import { naturalPenalty } from './scaling';
import { thresholdByFormula } from './threshold';

/** The threshold is looked for within this many powers of ten on either side of the natural penalty. */
const DECADES = 12;
const THRESHOLD_PRECISION = 1e-6;
const MOST_RESTARTS = 40;
const DAMPING = { first: 1e-6, least: 1e-13 };
/** A maximisation has settled when a restart moves its values by less than this share. */
const SETTLED = 1e-11;

export interface Projected {
  iterate: Iterate;
  report: ProjectionReport;
  isStopped: boolean;
}

/**
 * Projects a given point onto the solution set by one maximisation, in the Euclidean norm.
 * The maximum is the projection exactly when it is optimal, which its gap with a known solution's multipliers shows.
 */
export class Projector {
  private p: Float64Array;
  private readonly exactness: number;

  constructor(
    private readonly engine: Engine,
    private readonly given: Float64Array,
    private readonly optimum: Reading,
    private readonly tolerance: number,
  ) {
    this.p = optimum.iterate.p;
    this.exactness = Math.min(tolerance, Math.max(1e-11, 100 * optimum.error));
  }

  /** With a `fixed` penalty, the result is that maximisation's, exact or not. */
  project(isStandardForm: boolean, fixed?: number): Projected {
    const { form, share, metric, gauge } = this.engine;
    const natural = naturalPenalty(form, share, metric);
    let iterate = this.optimum.iterate;
    const report: ProjectionReport = {
      exact: false,
      penalty: fixed ?? natural,
      distance: 0,
      threshold: null,
      thresholdBy: null,
    };
    const keep = (maximum: Iterate, penalty: number): void => {
      iterate = { p: this.optimum.iterate.p, values: maximum.values };
      Object.assign(report, { exact: this.isExact(maximum), penalty, distance: this.distanceTo(maximum) });
    };
    report.distance = this.distanceTo(iterate);
    try {
      if (fixed !== undefined) keep(this.maximumAt(fixed), fixed);
      for (let decade = 0; decade <= DECADES; decade++) {
        const penalty = natural * 10 ** decade;
        const maximum = this.maximumAt(penalty);
        if (fixed === undefined) keep(maximum, penalty);
        if (!this.isExact(maximum)) continue;
        const formula =
          isStandardForm && !form.isPrimal && thresholdByFormula(this.engine, this.given, maximum, penalty);
        if (formula && gauge.read({ p: negated(formula.x), values: maximum.values }).error <= this.tolerance) {
          iterate = { ...iterate, p: negated(formula.x) };
          Object.assign(report, { threshold: formula.threshold, thresholdBy: 'formula' });
        } else {
          Object.assign(report, { threshold: this.thresholdBelow(penalty, natural), thresholdBy: 'search' });
        }
        break;
      }
      return { iterate, report, isStopped: false };
    } catch (error) {
      if (error instanceof Stopped) return { iterate, report, isStopped: true };
      throw error;
    }
  }

  /** By bisection, from a penalty that is exact. 0 if no penalty is found that is not. */
  private thresholdBelow(exact: number, natural: number): number {
    let [low, high] = [exact / 10, exact];
    for (; this.isExact(this.maximumAt(low)); [low, high] = [low / 10, low])
      if (low < natural / 10 ** DECADES) return 0;
    while (high > low * (1 + THRESHOLD_PRECISION)) {
      const middle = Math.sqrt(low * high);
      if (this.isExact(this.maximumAt(middle))) high = middle;
      else low = middle;
    }
    return high;
  }

  /** The damping, and in the primal projection the rows' slacks, are centred anew until neither has any effect. */
  private maximumAt(penalty: number): Iterate {
    const { form, share, gauge, maximiser } = this.engine;
    const centre = this.given.slice();
    let iterate = { p: this.p, values: this.optimum.iterate.values };
    for (let restart = 0; restart < MOST_RESTARTS; restart++) {
      const before = iterate;
      if (form.isPrimal) centre.set(before.values.subarray(share.lineCount), share.lineCount);
      share.dot(share.all, before.p, gauge.dots);
      const damping = Math.max(DAMPING.least, DAMPING.first / 1000 ** restart);
      maximiser.maximise({
        centre,
        start: before,
        values: new Float64Array(centre.length),
        dots: gauge.dots,
        penalty,
        damping,
        accuracy: 0,
      });
      iterate = maximiser.lastIterate() ?? before;
      const change = maxNorm(iterate.values.map((value, line) => value - before.values[line]));
      const [moved, size] = share.reduce([change, Math.max(maxNorm(iterate.values), maxNorm(centre))], 'max');
      if (damping === DAMPING.least && moved <= SETTLED * size) break;
    }
    this.p = iterate.p;
    return iterate;
  }

  private isExact({ values }: Iterate): boolean {
    const { errors, error } = this.engine.gauge.read({ p: this.optimum.iterate.p, values });
    return errors.gap <= this.exactness && error <= this.tolerance;
  }

  private distanceTo({ values }: Iterate): number {
    const { form, share } = this.engine;
    const counted = form.isPrimal ? values.subarray(0, share.lineCount) : values;
    const squares = counted.reduce((total, value, line) => total + (value - this.given[line]) ** 2, 0);
    return Math.sqrt(share.reduce([squares], 'sum')[0]);
  }
}
