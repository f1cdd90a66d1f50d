import type { Share } from '../ranks/share';
import { Lines } from './lines';
import type { LineState } from './pass';

/** Resting lines to take in: at least this many, this many for each row, and this share of all. */
const BUDGET = { least: 10_000, perRow: 4, share: 0.01 };
/** With a larger budget than this, choosing saves too little. */
const MOST_BUDGET = 1 / 3;
/** The cut-off is read from a sample of this size. */
const SAMPLE = 4096;
/** The first passes start far from the solution, where many lines pull that will not stay. */
const PASSES_BEFORE_GROWING = 2;

/**
 * The lines that one pass works on, when there are far more than can matter: those off their bounds, those of the rest
 * that are most active or nearest to it, and an even spread that keeps p from running off. The others keep their values.
 * Every line is priced again before the next pass, so none is overlooked.
 */
export class WorkingSet {
  /** Σ value · ℓ over the lines left out, which may rest at a bound other than 0. */
  readonly resting: Float64Array;
  /** As a share of all lines. */
  private budget: number;
  private passes = 0;

  constructor(
    private readonly isPrimal: boolean,
    private readonly share: Share,
  ) {
    const { lines, order } = share.division;
    this.resting = new Float64Array(order);
    this.budget = Math.max(BUDGET.least / lines, (BUDGET.perRow * order) / lines, BUDGET.share);
  }

  /** The chosen lines are copied side by side, where each step finds them in the cache. `scratch` is overwritten. */
  choose(state: LineState, scratch: Int32Array): Lines {
    const { share, budget, isPrimal } = this;
    const { all, lineCount } = share;
    this.resting.fill(0);
    if (budget > MOST_BUDGET) return new Lines(isPrimal, state, share, all);

    const stride = Math.ceil((lineCount + 1) / SAMPLE);
    const sample = new Float64Array(Math.floor(lineCount / stride)).map((_, at) =>
      clearanceOf(isPrimal, state, at * stride),
    );
    const cutOff =
      sample.filter((clearance) => clearance > -Infinity).sort()[Math.floor(budget * sample.length)] ?? Infinity;
    const { count, atBounds, missed } = this.sift(state, cutOff, scratch);
    share.combine(Int32Array.from(atBounds), pick(state.values, atBounds), this.resting, 'precise');
    const isShort = share.reduce([missed], 'max')[0] > 0;
    if (++this.passes > PASSES_BEFORE_GROWING && isShort) this.budget *= 2;
    if (share.reduce([all.length - count], 'max')[0] === 0) {
      // Equality rows never rest.
      this.budget *= 2;
      return new Lines(isPrimal, state, share, all);
    }
    const numbers = scratch.slice(0, count);
    const [z, low, high, weights, centre, values] = [
      state.z,
      state.low,
      state.high,
      state.weights,
      state.centre,
      state.values,
    ].map((of) => pick(of, numbers));
    return new Lines(isPrimal, { z, low, high, weights, centre, values }, share.restrictedTo(numbers), numbers);
  }

  private sift(
    state: LineState,
    cutOff: number,
    kept: Int32Array,
  ): { count: number; atBounds: number[]; missed: number } {
    const { isPrimal } = this;
    const { all, lineCount } = this.share;
    const spread = Math.ceil(2 / this.budget);
    const atBounds: number[] = [];
    let [count, missed, nextInSpread] = [0, 0, 0];
    for (let line = 0; line < all.length; line++) {
      const clearance = line < lineCount && line !== nextInSpread ? clearanceOf(isPrimal, state, line) : -Infinity;
      if (line === nextInSpread) nextInSpread += spread;
      if (clearance <= cutOff) {
        kept[count++] = line;
        continue;
      }
      missed += clearance < 0 ? 1 : 0;
      if (state.values[line] !== 0) atBounds.push(line);
    }
    return { count, atBounds, missed };
  }
}

/** How far z is from moving a value that rests at a bound, in the scaled norm. −∞ if the value does not rest. */
function clearanceOf(isPrimal: boolean, { z, low, high, values, weights }: LineState, line: number): number {
  let clearance = -Infinity;
  if (low[line] === high[line]) return isPrimal ? Infinity : -Infinity;
  if (!isPrimal) clearance = values[line] === 0 ? Math.min(z[line] - low[line], high[line] - z[line]) : -Infinity;
  else if (values[line] === low[line]) clearance = low[line] - z[line];
  else if (values[line] === high[line]) clearance = z[line] - high[line];
  return clearance / Math.sqrt(weights[line]);
}

function pick(values: Float64Array, lines: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(lines.length);
  for (let place = 0; place < picked.length; place++) picked[place] = values[lines[place]];
  return picked;
}
