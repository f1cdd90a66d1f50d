import type { Share } from '../ranks/share';
import type { LineSearch } from './line-search';
import type { LineState } from './pass';

/** Over all ranks, except the list. Norms are the scaled ones. */
export interface Evaluation {
  /** The lines whose values follow z. */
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

/** The lines that a pass works on, as p moves. */
export class Lines {
  private readonly isActive: Uint8Array;

  constructor(
    private readonly isPrimal: boolean,
    readonly state: LineState,
    readonly share: Share,
    /** Each line's number among all that the rank holds. */
    readonly numbers: Int32Array,
  ) {
    this.isActive = new Uint8Array(numbers.length);
  }

  /** Sets the values from z. The active lines' numbers go into `active`. */
  evaluate(active: Int32Array): Evaluation {
    const { isPrimal, isActive, numbers } = this;
    const { z, low, high, weights, centre, values } = this.state;
    const { lineCount } = this.share;
    let [count, changes, distance, size, overlap, drift] = [0, 0, 0, 0, 0, 0];
    for (let line = 0; line < z.length; line++) {
      const clipped = Math.max(low[line], Math.min(z[line], high[line]));
      const value = isPrimal ? clipped : z[line] - clipped;
      const follows = (
        isPrimal
          ? clipped === z[line] && low[line] < high[line]
          : z[line] <= low[line] || z[line] >= high[line]
      )
        ? 1
        : 0;
      values[line] = value;
      if (follows) active[count++] = numbers[line];
      changes += follows ^ isActive[line];
      isActive[line] = follows;
      if (value === 0 && centre[line] === 0) continue;
      const residual = (value - centre[line]) / weights[line];
      distance += residual * (value - centre[line]);
      size += (value * value) / weights[line];
      overlap += residual * value;
      if (Math.abs(residual) > drift && (line < lineCount || !isPrimal)) drift = Math.abs(residual);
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

  /** Tells the search where each line is active along a direction d. `dots` has ℓᵀd. */
  describe(dots: Float64Array, search: LineSearch): void {
    const { z, low, high, weights } = this.state;
    for (let line = 0; line < z.length; line++) {
      const speed = weights[line] * dots[line];
      if (speed === 0) continue;
      const curvature = speed * dots[line];
      if (low[line] === high[line]) {
        if (!this.isPrimal) search.add(0, Infinity, curvature);
        continue;
      }
      const enters = ((speed > 0 ? low[line] : high[line]) - z[line]) / speed;
      const leaves = ((speed > 0 ? high[line] : low[line]) - z[line]) / speed;
      if (this.isPrimal) {
        search.add(enters, leaves, curvature);
      } else {
        search.add(0, enters, curvature);
        search.add(leaves, Infinity, curvature);
      }
    }
  }

  advance(dots: Float64Array, step: number): void {
    const { z, weights } = this.state;
    for (let line = 0; line < z.length; line++) z[line] += step * weights[line] * dots[line];
  }
}
