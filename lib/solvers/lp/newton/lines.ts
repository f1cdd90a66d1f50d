import type { Share } from '../ranks/share';
import type { Form } from './form';
import type { LineSearch } from './line-search';

/**
 * The lines' part of one maximisation. With z = centre + weight · (penalty · (ℓᵀp̂ + offset) + ℓᵀmove), a value is
 *
 *   primal   z clipped to [low, high], the offset being −c;      in standard form, (x̂ + Aᵀp − βc)₊
 *   dual     z less that clipped z, the offset being a bound;    in standard form, û + αb − Ay and (v̂ − y)₊
 *
 * A line is active where its value follows z. Since z is only ever updated, a large penalty costs no accuracy.
 */
export class Lines {
  readonly values: Float64Array;
  readonly z: Float64Array;
  /** z before any move. */
  readonly start: Float64Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly isActive: Uint8Array;
  private readonly active: Int32Array;
  private centre: Float64Array;

  constructor(
    private readonly form: Form,
    private readonly share: Share,
    private readonly weights: Float64Array,
  ) {
    const count = share.all.length;
    [this.values, this.z, this.start] = [0, 1, 2].map(() => new Float64Array(count));
    this.low = form.isPrimal ? form.lower : new Float64Array(count);
    this.high = form.isPrimal ? form.upper : new Float64Array(count);
    this.isActive = new Uint8Array(count);
    this.active = new Int32Array(count);
    this.centre = this.values;
  }

  /** `dots` has ℓᵀp̂ for every line. */
  begin(centre: Float64Array, dots: Float64Array, penalty: number): void {
    const { isPrimal, cost, lower, upper } = this.form;
    const { start, low, high, weights } = this;
    this.centre = centre;
    for (let line = 0; line < start.length; line++) {
      const step = penalty * weights[line];
      if (isPrimal) {
        start[line] = centre[line] + step * (dots[line] - cost[line]);
        continue;
      }
      // z is measured from the nearer bound, where it needs its digits.
      const fromLower = dots[line] + lower[line];
      const fromUpper = dots[line] + upper[line];
      const isNearLower = Math.abs(fromLower) <= Math.abs(fromUpper);
      const width = step * (upper[line] - lower[line]);
      const isFree = isNearLower && fromLower === -Infinity;
      start[line] = isFree ? 0 : centre[line] + step * (isNearLower ? fromLower : fromUpper);
      low[line] = isNearLower ? -width : 0;
      high[line] = isNearLower && !isFree ? 0 : width;
    }
    this.z.set(start);
  }

  /** Sets the listed lines' values from z, and copies them to `packed` in the list's order. */
  evaluate(lines: Int32Array, packed: Float64Array): Evaluation {
    const { z, low, high, values, isActive, active, centre, weights } = this;
    const { isPrimal } = this.form;
    const { lineCount } = this.share;
    let [count, changes, distance, size, overlap, drift] = [0, 0, 0, 0, 0, 0];
    for (let place = 0; place < lines.length; place++) {
      const line = lines[place];
      const clipped = Math.min(high[line], Math.max(low[line], z[line]));
      const value = isPrimal ? clipped : z[line] - clipped;
      const follows = isPrimal
        ? clipped === z[line] && low[line] < high[line]
        : z[line] <= low[line] || z[line] >= high[line];
      values[line] = value;
      packed[place] = value;
      if (follows) active[count++] = line;
      if (Number(follows) !== isActive[line]) {
        isActive[line] = Number(follows);
        changes++;
      }
      if (value === 0 && centre[line] === 0) continue;
      const residual = (value - centre[line]) / weights[line];
      distance += residual * (value - centre[line]);
      size += (value * value) / weights[line];
      overlap += residual * value;
      if (line < lineCount || !isPrimal) drift = Math.max(drift, Math.abs(residual));
    }
    const sums = this.share.reduce([count, changes, distance, size, overlap], 'sum');
    return {
      active: active.subarray(0, count),
      activeCount: sums[0],
      changes: sums[1],
      distance: Math.sqrt(sums[2]),
      size: Math.sqrt(sums[3]),
      overlap: sums[4],
      drift: this.share.reduce([drift], 'max')[0],
    };
  }

  /** Tells the search where each line is active along a direction d. `dots` has ℓᵀd in the list's order. */
  describe(lines: Int32Array, dots: Float64Array, search: LineSearch): void {
    const { z, low, high, weights } = this;
    const { isPrimal } = this.form;
    for (let place = 0; place < lines.length; place++) {
      const line = lines[place];
      const speed = weights[line] * dots[place];
      if (speed === 0) continue;
      const curvature = speed * dots[place];
      const enters = ((speed > 0 ? low[line] : high[line]) - z[line]) / speed;
      const leaves = ((speed > 0 ? high[line] : low[line]) - z[line]) / speed;
      if (isPrimal) {
        search.add(enters, leaves, curvature);
      } else if (low[line] === high[line]) {
        search.add(0, Infinity, curvature);
      } else {
        search.add(0, enters, curvature);
        search.add(leaves, Infinity, curvature);
      }
    }
  }

  advance(lines: Int32Array, dots: Float64Array, step: number): void {
    const { z, weights } = this;
    for (let place = 0; place < lines.length; place++) z[lines[place]] += step * weights[lines[place]] * dots[place];
  }

  /** How far z is from making the line active. */
  clearance(line: number): number {
    const [z, low, high] = [this.z[line], this.low[line], this.high[line]];
    return this.form.isPrimal ? Math.max(low - z, z - high) : Math.min(z - low, high - z);
  }
}

/** Over all ranks, except the list. Norms are the scaled ones. */
export interface Evaluation {
  active: Int32Array;
  activeCount: number;
  /** Lines that have joined or left the active ones. */
  changes: number;
  /** ‖values − centre‖ */
  distance: number;
  /** ‖values‖ */
  size: number;
  /** ⟨values, values − centre⟩ */
  overlap: number;
  /** The largest |value − centre| / weight. */
  drift: number;
}
