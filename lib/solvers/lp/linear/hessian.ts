import type { Share } from '../ranks/share';

/** H = Σ weightⱼ ℓⱼ ℓⱼᵀ over the active lines. All ranks make each call together. */
export interface Hessian {
  setActive(lines: Int32Array): void;
  multiply(vector: Float64Array, out: Float64Array): void;
  diagonal(out: Float64Array): void;
  readonly factor?: Factor;
  /** Whether a product with it is cheap beside the pass over the lines that a Newton step takes. */
  readonly isStored?: boolean;
}

export interface Factor {
  /** How many steps of conjugate gradients cost as much as factoring now. Infinite if the factor would not fit. */
  priceInSteps(): number;
  /** Factors H + diag(shift). */
  compute(shift: Float64Array): void;
  solve(values: Float64Array): void;
}

/** The Hessian as two products with the active lines, never formed. */
export class ImplicitHessian implements Hessian {
  protected active: Int32Array = new Int32Array(0);
  private readonly multiples: Float64Array;

  constructor(
    protected readonly share: Share,
    protected readonly weights: Float64Array,
  ) {
    this.multiples = new Float64Array(weights.length);
  }

  setActive(lines: Int32Array): void {
    this.active = lines;
  }

  multiply(vector: Float64Array, out: Float64Array): void {
    const { active, multiples, weights } = this;
    this.share.dot(active, vector, multiples);
    for (let place = 0; place < active.length; place++) multiples[place] *= weights[active[place]];
    this.share.combine(active, multiples, out);
  }

  diagonal(out: Float64Array): void {
    const { active, multiples, weights } = this;
    for (let place = 0; place < active.length; place++) multiples[place] = weights[active[place]];
    this.share.combine(active, multiples, out, 'squared');
  }
}
