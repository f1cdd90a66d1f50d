import { maxNorm } from './linear/vectors';
import { type LineSource, linesOf } from './matrix';
import { type LpProblem, type Point, signOf } from './problem';
import type { Certificate, Residuals } from './result';
import { roundingOf, Sums } from './sums';

/** A sum may be off by the tolerance times this share of the size of its terms, since they are rounded themselves. */
const SHARE_OF_TERMS = 1e-5;
/** A bound this many times further off than the value is large counts as none: rounding times it would swamp the gap. */
const FAR = 1e4;
/** A certificate is exact for a matrix whose entries differ from the given ones by this share at most. */
const RAY_TOLERANCE = 1e-9;

export interface Verdict {
  objective: number;
  residuals: Residuals;
  /** The same three, each relative to the size of what it is made of. */
  errors: Residuals;
}

interface Visitor {
  /** A row of Ax, the sum of its terms' absolute values, and the largest entry in the row. */
  row(row: number, activity: number, size: number, largest: number): void;
  /** A column of Aᵀu, and the sum of its terms' absolute values. */
  column(column: number, price: number, size: number): void;
}

/** Judges answers against the problem as it was given. It uses none of the solvers' products, scaling or measures. */
export class Verifier {
  private readonly sign: number;

  constructor(
    private readonly problem: LpProblem,
    private readonly lines: LineSource = linesOf(problem.matrix),
  ) {
    this.sign = signOf(problem);
  }

  measure({ x, u }: Point): Verdict {
    const { cost, offset, rowLower, rowUpper, columnLower, columnUpper } = this.problem;
    const { sign } = this;
    const residuals = { primal: 0, gap: 0, dual: 0 };
    const errors = { ...residuals };
    const [OBJECTIVE, GAP] = [0, 1];
    const totals = new Sums(2);
    let slackness = 0;

    const checkBounds = (value: number, lower: number, upper: number, unit: number): void => {
      const excess = Math.max(lower - value, value - upper, 0);
      if (excess === 0) return;
      residuals.primal = Math.max(residuals.primal, excess);
      errors.primal = Math.max(errors.primal, excess / (unit + Math.abs(value < lower ? lower : upper)));
    };
    const checkPrice = (price: number, value: number, lower: number, upper: number, unit: number): void => {
      if (price === 0) return;
      const bound = price > 0 ? lower : upper;
      if (lower === upper || Math.abs(bound - value) <= FAR * (1 + Math.abs(value))) {
        totals.add(GAP, -price * bound);
        slackness += Math.abs(price * (value - bound));
      } else {
        residuals.dual = Math.max(residuals.dual, Math.abs(price));
        errors.dual = Math.max(errors.dual, Math.abs(price) / unit);
        slackness += Math.abs(price * value);
      }
    };

    // Data that are small throughout get a tolerance as small.
    const costUnit = Math.min(1, maxNorm(cost) || 1);
    this.multiply(x, u, {
      row(row, activity, size, largest): void {
        const rowUnit = Math.min(1, largest || 1);
        checkBounds(activity, rowLower[row], rowUpper[row], rowUnit + SHARE_OF_TERMS * size);
        checkPrice(u[row], activity, rowLower[row], rowUpper[row], costUnit / rowUnit);
      },
      column(column, price, size): void {
        const unit = costUnit + Math.abs(cost[column]) + SHARE_OF_TERMS * size;
        checkBounds(x[column], columnLower[column], columnUpper[column], 1);
        checkPrice(sign * cost[column] - price, x[column], columnLower[column], columnUpper[column], unit);
        if (x[column] === 0) return;
        totals.add(OBJECTIVE, cost[column] * x[column]);
        totals.add(GAP, sign * cost[column] * x[column]);
      },
    });
    const objective = totals.total(OBJECTIVE) + offset;
    residuals.gap = Math.abs(totals.total(GAP));
    // The gap is a sum of products of a price and a slack. Taken absolutely, they cannot hide each other.
    errors.gap = slackness / (costUnit + Math.abs(totals.total(OBJECTIVE)));
    return { objective, residuals, errors };
  }

  proves(certificate: Certificate<Float64Array>): boolean {
    const { rowLower, rowUpper, columnLower, columnUpper } = this.problem;
    if (certificate.kind !== 'crossed-bounds')
      return certificate.kind === 'farkas' ? this.isFarkasRay(certificate.ray) : this.isImprovingRay(certificate.ray);
    const { of, index } = certificate;
    return of === 'row' ? rowLower[index] > rowUpper[index] : columnLower[index] > columnUpper[index];
  }

  /** The least that yᵀ(Ax) can be by the rows' bounds is above the most that (Aᵀy)ᵀx can be by the columns'. */
  private isFarkasRay(y: Float64Array): boolean {
    const { rowLower, rowUpper, columnLower, columnUpper } = this.problem;
    let [margin, size] = [0, 0];
    this.multiply(new Float64Array(columnLower.length), y, {
      row(row): void {
        const term = y[row] === 0 ? 0 : y[row] * (y[row] > 0 ? rowLower[row] : rowUpper[row]);
        margin += term;
        size += Math.abs(term);
      },
      column(column, coefficient, terms): void {
        const bound = coefficient > 0 ? columnUpper[column] : columnLower[column];
        const isNoise = Math.abs(coefficient) <= RAY_TOLERANCE * terms;
        if (isNoise && !Number.isFinite(bound)) return;
        margin -= coefficient * bound;
        if (!isNoise) size += terms * Math.abs(bound);
      },
    });
    return margin > RAY_TOLERANCE * size;
  }

  /** The objective improves along the ray, and no bound is ever met. */
  private isImprovingRay(ray: Float64Array): boolean {
    const { cost, rowLower, rowUpper, columnLower, columnUpper } = this.problem;
    let [gain, size, isOpen] = [0, 0, true];
    const checkWay = (change: number, lower: number, upper: number, noise: number): void => {
      isOpen &&= Math.abs(change) <= noise || (change > 0 ? upper === Infinity : lower === -Infinity);
    };
    this.multiply(ray, new Float64Array(rowLower.length), {
      row: (row, change, terms) => checkWay(change, rowLower[row], rowUpper[row], RAY_TOLERANCE * terms),
      column: (column) => {
        checkWay(ray[column], columnLower[column], columnUpper[column], 0);
        gain -= this.sign * cost[column] * ray[column];
        size += Math.abs(cost[column] * ray[column]);
      },
    });
    return isOpen && gain > RAY_TOLERANCE * size;
  }

  /** Ax and Aᵀu, in one reading of the matrix. The sum along a line is done with it, and those across at the end. */
  private multiply(x: Float64Array, u: Float64Array, visitor: Visitor): void {
    const byRow = this.lines.by === 'row';
    const [ofLines, ofIndices] = byRow ? [u, x] : [x, u];
    const sums = new Sums(ofIndices.length);
    const [sizes, largestAcross] = [new Float64Array(ofIndices.length), new Float64Array(ofIndices.length)];
    this.lines.forEach((line, indices, values, from, to) => {
      const multiple = ofLines[line];
      let total = 0;
      let dropped = 0;
      let size = 0;
      let largest = 0;
      for (let at = from; at < to; at++) {
        const index = indices[at];
        const entry = Math.abs(values[at]);
        const term = values[at] * ofIndices[index];
        dropped += roundingOf(total, term);
        total += term;
        size += Math.abs(term);
        if (byRow) largest = Math.max(largest, entry);
        else if (entry > largestAcross[index]) largestAcross[index] = entry;
        if (multiple === 0) continue;
        sums.add(index, values[at] * multiple);
        sizes[index] += entry * Math.abs(multiple);
      }
      if (byRow) visitor.row(line, total + dropped, size, largest);
      else visitor.column(line, total + dropped, size);
    });
    sizes.forEach((size, index) => {
      if (byRow) visitor.column(index, sums.total(index), size);
      else visitor.row(index, sums.total(index), size, largestAcross[index]);
    });
  }
}

export function isWithin({ primal, gap, dual }: Residuals, tolerance: number): boolean {
  return Math.max(primal, gap, dual) <= tolerance;
}
