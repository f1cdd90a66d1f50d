import type { Monitor } from '../monitor';
import type { Share } from '../ranks/share';
import { type Factor, ImplicitHessian } from './hessian';
import { MOST_FACTOR_ENTRIES } from './sizes';
import { SparseCholesky } from './sparse-cholesky';
import { type ActiveRows, activeRows, analyse, orderRows, type Pattern } from './sparse-pattern';

/** What ordering costs for each entry of the matrix and of the factor, in multiplications. */
const ORDERING_COST = 150;
/** Ordinary problems are so ill-conditioned that a step of conjugate gradients achieves this much less. */
const STEP_DISCOUNT = 20;

/** For ordinary problems, on one rank. The factor has the pattern of the active lines alone, which is far sparser. */
export class SparseHessian extends ImplicitHessian implements Factor {
  readonly factor: Factor = this;
  private readonly cholesky: SparseCholesky;
  private analysis?: { rows: ActiveRows; pattern: Pattern };
  private order?: Int32Array;
  private costWhenOrdered = 0;
  /** The work since then that a fresh order might have saved. */
  private waste = 0;

  constructor(
    share: Share,
    weights: Float64Array,
    private readonly monitor: Monitor,
  ) {
    super(share, weights);
    this.cholesky = new SparseCholesky(share.order);
  }

  override setActive(lines: Int32Array): void {
    super.setActive(lines);
    this.analysis = undefined;
  }

  priceInSteps(): number {
    const { rows, pattern } = this.analysed();
    const entries = pattern.sparseEntries + (this.share.order - pattern.split) ** 2 / 2;
    if (entries > MOST_FACTOR_ENTRIES) return Infinity;
    return pattern.cost / (STEP_DISCOUNT * (2 * rows.lines.length + 5 * this.share.order));
  }

  compute(shift: Float64Array): void {
    const { rows, pattern } = this.analysed();
    const diagonal = shift.slice();
    for (const unit of this.active.subarray(rows.lineCount))
      diagonal[unit - this.share.lineCount] += this.weights[unit];
    this.cholesky.factor(rows, pattern, diagonal, () => this.monitor.checkStop());
  }

  solve(values: Float64Array): void {
    this.cholesky.solve(values);
  }

  /** The order is kept until the fill that it causes has cost as much as a new one would. */
  private analysed(): { rows: ActiveRows; pattern: Pattern } {
    if (this.analysis) return this.analysis;
    const lines = this.active.subarray(0, this.share.matrixLinesIn(this.active));
    const rows = activeRows(this.share, lines, this.weights);
    let pattern = this.order && analyse(rows, this.order);
    if (pattern) this.waste += Math.max(pattern.cost / 20, pattern.cost - this.costWhenOrdered);
    if (!pattern || this.waste > ORDERING_COST * (rows.lines.length + pattern.sparseEntries + this.share.order)) {
      this.order = orderRows(this.share, lines, rows, () => this.monitor.checkStop());
      pattern = analyse(rows, this.order);
      this.costWhenOrdered = pattern.cost;
      this.waste = 0;
    }
    this.analysis = { rows, pattern };
    return this.analysis;
  }
}
