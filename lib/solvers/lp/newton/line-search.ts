import type { Share } from '../ranks/share';

const MOST_TRIALS = 100;
/** The share of its first value at which the slope counts as zero. */
const FLAT = 1e-9;

/**
 * The exact maximum of a concave piecewise quadratic along a direction. Its slope at step τ is
 *
 *   slope − curvature · τ − Σ curvatureⱼ · (the length of [0, τ] for which line j is active).
 *
 * The root is bracketed by Newton's method, so that ranks need exchange only sums, and nothing is sorted.
 */
export class LineSearch {
  /** For each interval of activity: where it opens, where it closes, and its curvature. */
  private intervals = new Float64Array(3 * 1024);
  private length = 0;
  private longest = 0;
  /** Of the lines that are active all the way. */
  private steady = 0;

  constructor(private readonly share: Share) {}

  begin(longest: number): void {
    this.length = 0;
    this.steady = 0;
    this.longest = longest;
  }

  add(opens: number, closes: number, curvature: number): void {
    if (!(closes > 0 && opens < this.longest && opens < closes)) return;
    if (opens <= 0 && closes >= this.longest) {
      this.steady += curvature;
      return;
    }
    if (this.length === this.intervals.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.intervals);
      this.intervals = grown;
    }
    this.intervals[this.length++] = Math.max(0, opens);
    this.intervals[this.length++] = closes;
    this.intervals[this.length++] = curvature;
  }

  bestStep(slope: number, curvature: number): number {
    const { intervals, longest } = this;
    let [low, high, step] = [0, longest, Math.min(1, longest)];
    // Intervals with no end inside the bracket are folded into `fixed` + `steady` · τ.
    let [fixed, steady, length] = [0, this.steady, this.length];
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      let [loss, bend, kept] = [0, 0, 0];
      for (let at = 0; at < length; at += 3) {
        const opens = intervals[at];
        const closes = intervals[at + 1];
        const weight = intervals[at + 2];
        if (opens >= high) continue;
        if (closes <= low) {
          fixed += weight * (closes - opens);
        } else if (opens <= low && closes >= high) {
          fixed -= weight * opens;
          steady += weight;
        } else {
          intervals[kept++] = opens;
          intervals[kept++] = closes;
          intervals[kept++] = weight;
          if (step <= opens) continue;
          loss += weight * (Math.min(step, closes) - opens);
          if (step < closes) bend += weight;
        }
      }
      length = kept;
      const [allLoss, allBend] = this.share.reduce([loss + fixed + steady * step, bend + steady], 'sum');
      const left = slope - curvature * step - allLoss;
      if (Math.abs(left) <= FLAT * slope || (left > 0 && step === longest)) return step;
      if (left > 0) low = step;
      else high = step;
      const proposal = Math.min(longest, step + left / (curvature + allBend));
      if (Math.abs(proposal - step) <= 1e-15 * step) return step;
      const isInside = proposal > low && (proposal < high || (high === longest && left > 0));
      step = isInside ? proposal : low > 0 ? Math.sqrt(low * high) : high / 16;
    }
    return low;
  }
}
