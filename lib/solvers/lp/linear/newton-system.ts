import type { LinearSolver } from '../choices';
import type { Monitor } from '../monitor';
import { conjugateGradients, type LinearSystem } from './conjugate-gradients';
import type { Factor, Hessian } from './hessian';

/** A factor that costs fewer steps than this is always made. */
const CHEAP_FACTOR = 20;
/** With a fresh factor, conjugate gradients only mend its rounding. */
const REFINEMENT = { steps: 4, reduction: 1e-6 };
/** Added to the diagonal, as a share of it, so that rounding leaves the pivots positive. */
const PIVOT_GUARD = 1e-14;
const MOST_STEPS = 2000;

/**
 * Solves (H + damping / rowWeights) d = g by preconditioned conjugate gradients.
 * The preconditioner is the last Cholesky factor, or the diagonal before there is one. A new factor is made when
 * conjugate gradients have spent its price without converging.
 */
export class NewtonSystem {
  private readonly shift: Float64Array;
  private readonly diagonal: Float64Array;
  private active?: Int32Array;
  private factored?: Factor;
  private isFresh = false;
  private damping = 0;
  /** After a failed attempt without a new factor, this many systems get one at once. */
  private distrust = 0;
  private failures = 0;

  constructor(
    private readonly hessian: Hessian,
    private readonly rowWeights: Float64Array,
    private readonly solver: LinearSolver,
    private readonly monitor: Monitor,
  ) {
    this.shift = new Float64Array(rowWeights.length);
    this.diagonal = new Float64Array(rowWeights.length);
  }

  setActive(lines: Int32Array): void {
    this.monitor.enter('hessian');
    const { active } = this;
    let isSame = active?.length === lines.length;
    for (let place = 0; active && isSame && place < lines.length; place++) isSame = active[place] === lines[place];
    const differs = Float64Array.of(isSame ? 0 : 1);
    this.monitor.world.allReduce(differs, 'max');
    if (differs[0] === 0) return;
    this.active = lines.slice();
    this.hessian.setActive(this.active);
    this.hessian.diagonal(this.diagonal);
    this.isFresh = false;
  }

  solve(gradient: Float64Array, damping: number, forcing: number, direction: Float64Array): void {
    const reduction = this.hessian.isStored ? REFINEMENT.reduction : forcing;
    const { monitor, shift, diagonal } = this;
    const { factor } = this.hessian;
    for (let row = 0; row < shift.length; row++) shift[row] = damping / this.rowWeights[row];
    if (damping !== this.damping) this.isFresh = false;
    this.damping = damping;

    if (!this.isFresh) {
      monitor.enter('factor');
      const price = factor?.priceInSteps() ?? Infinity;
      if (!factor || price === Infinity) {
        this.iterate(gradient, direction, reduction, MOST_STEPS);
        return;
      }
      if (this.solver === 'auto' && price > CHEAP_FACTOR && this.distrust-- <= 0) {
        if (this.iterate(gradient, direction, reduction, price)) return;
        this.distrust = 2 ** this.failures++ - 1;
      }
      monitor.enter('factor');
      monitor.effort.factorisations++;
      factor.compute(shift.map((value, row) => Math.max(value, PIVOT_GUARD * diagonal[row])));
      this.factored = factor;
      this.isFresh = true;
    }
    this.iterate(gradient, direction, REFINEMENT.reduction, REFINEMENT.steps);
  }

  private iterate(gradient: Float64Array, direction: Float64Array, reduction: number, steps: number): boolean {
    const { monitor, shift, diagonal, factored } = this;
    monitor.enter('cg');
    const system: LinearSystem = {
      weights: this.rowWeights,
      multiply: (vector, out) => {
        monitor.checkStop();
        monitor.effort.cgSteps++;
        this.hessian.multiply(vector, out);
        for (let row = 0; row < out.length; row++) out[row] += shift[row] * vector[row];
      },
      precondition: (values) => {
        if (factored) factored.solve(values);
        else for (let row = 0; row < values.length; row++) values[row] /= diagonal[row] + shift[row];
      },
    };
    return conjugateGradients(system, gradient, direction, reduction, steps);
  }
}
