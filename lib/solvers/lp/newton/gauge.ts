import type { Share } from '../ranks/share';
import type { Residuals } from '../result';
import type { Form, Iterate } from './form';

/** A sum is not expected to be more exact than the tolerance times this share of its terms. */
const SHARE_OF_TERMS = 1e-5;
/** A bound this many times further off than the value is large is taken as absent. */
const FAR = 1e4;
/** The sizes of terms cost two more products, so they are left out until the errors are this small. */
const NEAR = 1e-3;
const COLUMNS_PER_ROW = 20;

export interface Reading {
  iterate: Iterate;
  /** Relative to the data. */
  errors: Residuals;
  error: number;
}

/** The ranks' own measure of an iterate, by which they steer and stop. The verdict is the verifier's. */
export class Gauge {
  /** ℓᵀp for every line, at the iterate last read. */
  readonly dots: Float64Array;
  private readonly scratch: Float64Array;
  private readonly counted: Int32Array;
  private readonly sums: Float64Array;
  private readonly sumSizes: Float64Array;
  /** The size of the entries in each row of A, or 1 if that is less. */
  private readonly rowUnits: Float64Array;

  constructor(
    private readonly form: Form,
    private readonly share: Share,
  ) {
    this.counted = new Int32Array(share.all.length);
    [this.dots, this.scratch] = [0, 1].map(() => new Float64Array(share.all.length));
    [this.sums, this.sumSizes] = [0, 1].map(() => new Float64Array(share.order));
    const lines = share.all.subarray(0, share.lineCount);
    this.rowUnits = new Float64Array(form.isPrimal ? share.order : share.lineCount);
    if (form.isPrimal) {
      // A few columns usually show that no row is small.
      for (const some of [lines.subarray(0, COLUMNS_PER_ROW * share.order), lines]) {
        share.combine(some, this.scratch.fill(1, 0, some.length), this.rowUnits, 'squared');
        if (this.rowUnits.every((square) => square >= 1)) break;
      }
    } else {
      share.dot(lines, this.sums.fill(1), this.rowUnits, 'squared');
    }
    for (let row = 0; row < this.rowUnits.length; row++)
      this.rowUnits[row] = Math.min(1, Math.sqrt(this.rowUnits[row]) || 1);
  }

  read(iterate: Iterate): Reading {
    const { share, scratch } = this;
    share.dot(share.all, iterate.p, this.dots);
    const lines = this.linesThatCount(iterate.values);
    for (let place = 0; place < lines.length; place++) scratch[place] = iterate.values[lines[place]];
    const ofMatrix = lines.subarray(0, share.matrixLinesIn(lines));
    share.combine(ofMatrix, scratch, this.sums);
    let errors = this.errorsOf(iterate, lines, 0);
    if (errors.gap < NEAR) {
      share.combine(ofMatrix, scratch, this.sumSizes, 'absolute');
      share.dot(ofMatrix, iterate.p.map(Math.abs), scratch, 'absolute');
      errors = this.errorsOf(iterate, lines, SHARE_OF_TERMS);
    }
    const error = Math.max(errors.primal, errors.gap, errors.dual);
    return { iterate, errors, error: Number.isNaN(error) ? Infinity : error };
  }

  /** All but the lines that are at zero, and priced so as to stay there. */
  private linesThatCount(values: Float64Array): Int32Array {
    const { isPrimal, cost, lower, upper } = this.form;
    const { dots, counted } = this;
    const { lineCount } = this.share;
    let count = 0;
    for (let line = 0; line < values.length; line++) {
      const isContent = isPrimal
        ? lower[line] === 0 && cost[line] >= dots[line]
        : lower[line] <= -dots[line] && -dots[line] <= upper[line];
      if (values[line] !== 0 || !isContent || line >= lineCount) counted[count++] = line;
    }
    return counted.subarray(0, count);
  }

  /** Each line stands for a level with bounds and a price: x and its reduced cost, or a row's activity and u. */
  private errorsOf({ p, values }: Iterate, lines: Int32Array, shareOfTerms: number): Residuals {
    const { isPrimal, cost, rhs, lower, upper, costUnit } = this.form;
    const { dots, scratch: dotSizes, sums, sumSizes, rowUnits } = this;
    const { lineCount } = this.share;
    let [primal, dual, slackness, objective] = [0, 0, 0, 0];
    for (let place = 0; place < lines.length; place++) {
      const line = lines[place];
      const row = line - lineCount;
      let level = -dots[line];
      let levelUnit = 1;
      let price = values[line];
      let priceUnit = costUnit;
      if (isPrimal && row < 0) {
        level = values[line];
        price = cost[line] - dots[line];
        priceUnit += Math.abs(cost[line]) + shareOfTerms * dotSizes[place];
        objective += cost[line] * level;
      } else if (isPrimal) {
        level = -sums[row];
        levelUnit = rowUnits[row] + shareOfTerms * sumSizes[row];
        price = -p[row];
        priceUnit /= rowUnits[row];
      } else if (row < 0) {
        levelUnit = rowUnits[line] + shareOfTerms * dotSizes[place];
      } else {
        price = rhs[row] - sums[row];
        priceUnit += Math.abs(rhs[row]) + shareOfTerms * sumSizes[row];
        objective += rhs[row] * level;
      }
      const nearest = Math.min(upper[line], Math.max(lower[line], level));
      if (nearest !== level) primal = Math.max(primal, Math.abs(level - nearest) / (levelUnit + Math.abs(nearest)));
      const slack = Math.abs(level - (price > 0 ? lower[line] : upper[line]));
      const isFar = slack > FAR * (1 + Math.abs(level)) && lower[line] !== upper[line];
      if (isFar) dual = Math.max(dual, Math.abs(price) / priceUnit);
      slackness += Math.abs(price * (isFar ? level : slack));
    }
    [primal, dual] = this.share.reduce([primal, dual], 'max');
    [slackness, objective] = this.share.reduce([slackness, objective], 'sum');
    return { primal, dual, gap: slackness / (costUnit + Math.abs(objective)) };
  }
}
