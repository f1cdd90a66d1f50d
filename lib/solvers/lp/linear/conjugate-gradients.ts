import { addMultiple, dot, weightedNorm } from './vectors';

export interface LinearSystem {
  multiply(vector: Float64Array, out: Float64Array): void;
  /** In place. */
  precondition(values: Float64Array): void;
  /** Of the norm in which residuals are measured. */
  weights: Float64Array;
}

/** Solves from zero into `solution`, and says whether the residual fell to `reduction` of its first size. */
export function conjugateGradients(
  { multiply, precondition, weights }: LinearSystem,
  rhs: Float64Array,
  solution: Float64Array,
  reduction: number,
  mostSteps: number,
): boolean {
  const residual = rhs.slice();
  const [direction, scratch] = [new Float64Array(rhs.length), new Float64Array(rhs.length)];
  const goal = reduction * weightedNorm(rhs, weights);
  let before = Infinity;
  solution.fill(0);
  for (let step = 0; step < mostSteps; step++) {
    scratch.set(residual);
    precondition(scratch);
    const alignment = dot(residual, scratch);
    for (let at = 0; at < direction.length; at++) direction[at] = scratch[at] + (alignment / before) * direction[at];
    before = alignment;
    multiply(direction, scratch);
    const length = alignment / dot(direction, scratch);
    if (!(length > 0 && length < Infinity)) return goal === 0;
    addMultiple(solution, length, direction);
    addMultiple(residual, -length, scratch);
    if (weightedNorm(residual, weights) <= goal) return true;
  }
  return false;
}
