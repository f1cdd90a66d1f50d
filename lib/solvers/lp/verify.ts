import { type LineSource, linesOf } from './matrix';
import { type LpProblem, type Point, signOf } from './problem';
import type { Certificate, Residuals } from './result';
import { Sums } from './sums';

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

interface Product {
  sums: Sums;
  /** The sum of the terms' absolute values. */
  sizes: Float64Array;
}

/** Judges answers against the problem as it was given. It shares no arithmetic with the solvers. */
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
    const { ax, atu, largestInRow } = this.multiply(x, u);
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
    const costUnit = Math.min(1, cost.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1);
    for (let row = 0; row < u.length; row++) {
      const activity = ax.sums.total(row);
      const rowUnit = Math.min(1, largestInRow[row] || 1);
      checkBounds(activity, rowLower[row], rowUpper[row], rowUnit + SHARE_OF_TERMS * ax.sizes[row]);
      checkPrice(u[row], activity, rowLower[row], rowUpper[row], costUnit / rowUnit);
    }
    for (let column = 0; column < x.length; column++) {
      const [lower, upper] = [columnLower[column], columnUpper[column]];
      atu.sums.add(column, -this.sign * cost[column]);
      const unit = costUnit + Math.abs(cost[column]) + SHARE_OF_TERMS * atu.sizes[column];
      checkBounds(x[column], lower, upper, 1);
      checkPrice(-atu.sums.total(column), x[column], lower, upper, unit);
      totals.add(OBJECTIVE, cost[column] * x[column]);
      totals.add(GAP, this.sign * cost[column] * x[column]);
    }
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
    const { atu } = this.multiply(new Float64Array(columnLower.length), y);
    let [margin, size] = [0, 0];
    y.forEach((multiplier, row) => {
      const term = multiplier === 0 ? 0 : multiplier * (multiplier > 0 ? rowLower[row] : rowUpper[row]);
      margin += term;
      size += Math.abs(term);
    });
    atu.sizes.forEach((terms, column) => {
      const coefficient = atu.sums.total(column);
      if (Math.abs(coefficient) <= RAY_TOLERANCE * terms) return;
      const bound = coefficient > 0 ? columnUpper[column] : columnLower[column];
      margin -= coefficient * bound;
      size += terms * Math.abs(bound);
    });
    return margin > RAY_TOLERANCE * size;
  }

  /** The objective improves along the ray, and no bound is ever met. */
  private isImprovingRay(ray: Float64Array): boolean {
    const { cost, rowLower, rowUpper, columnLower, columnUpper } = this.problem;
    const { ax } = this.multiply(ray, new Float64Array(rowLower.length));
    const isOpen = (change: number, lower: number, upper: number, noise: number): boolean =>
      Math.abs(change) <= noise || (change > 0 ? upper === Infinity : lower === -Infinity);
    const gain = ray.reduce((total, change, column) => total - this.sign * cost[column] * change, 0);
    const size = ray.reduce((total, change, column) => total + Math.abs(cost[column] * change), 0);
    return (
      gain > RAY_TOLERANCE * size &&
      ray.every((change, column) => isOpen(change, columnLower[column], columnUpper[column], 0)) &&
      ax.sizes.every((terms, row) => isOpen(ax.sums.total(row), rowLower[row], rowUpper[row], RAY_TOLERANCE * terms))
    );
  }

  /** Ax and Aᵀu, in one reading of the matrix. */
  private multiply(x: Float64Array, u: Float64Array): { ax: Product; atu: Product; largestInRow: Float64Array } {
    const [ax, atu] = [u, x].map(({ length }) => ({ sums: new Sums(length), sizes: new Float64Array(length) }));
    const largestInRow = new Float64Array(u.length);
    const byRow = this.lines.by === 'row';
    this.lines.forEach((line, indices, values, from, to) => {
      for (let at = from; at < to; at++) {
        const row = byRow ? line : indices[at];
        const column = byRow ? indices[at] : line;
        const entry = values[at];
        if (Math.abs(entry) > largestInRow[row]) largestInRow[row] = Math.abs(entry);
        if (x[column] !== 0) {
          ax.sums.add(row, entry * x[column]);
          ax.sizes[row] += Math.abs(entry * x[column]);
        }
        atu.sums.add(column, entry * u[row]);
        atu.sizes[column] += Math.abs(entry * u[row]);
      }
    });
    return { ax, atu, largestInRow };
  }
}

export function isWithin({ primal, gap, dual }: Residuals, tolerance: number): boolean {
  return Math.max(primal, gap, dual) <= tolerance;
}
