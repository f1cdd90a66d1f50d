import { Random } from '../../search/random';
import { conjugateGradients } from '../linear/conjugate-gradients';
import { maxNorm } from '../linear/vectors';
import type { Engine } from './engine';
import type { Iterate } from './form';

/** Below this share of the largest, a component of v* or x* is zero. */
const ZERO = 1e-9;

/**
 * Formulas (22) and (23) of the thesis, for the dual projection of a problem in standard form. With l the indices
 * where v* > 0 and d the rest,
 *
 *   r = u* − û + A_l (v̂ˡ − v*ˡ),   q = (A_dᵀ A_d)⁻¹ A_dᵀ r,   x*ᵈ = (yᵈ + q) / α,   α* = max (v̂ᵢ + qᵢ) / x*ᵢ over x*ᵢ > 0.
 *
 * `projection` comes from a maximisation that was exact at `penalty`. Undefined unless A_d has full column rank.
 */
export function thresholdByFormula(
  engine: Engine,
  given: Float64Array,
  projection: Iterate,
  penalty: number,
): { threshold: number; x: Float64Array } | undefined {
  const { share, form } = engine;
  const rows = share.all.subarray(0, share.lineCount);
  const [v, givenV] = [projection.values, given].map((own) => share.gather(own).subarray(share.division.lines));
  const noise = ZERO * Math.max(maxNorm(v), maxNorm(form.rhs));
  const inD = v.map((slack) => Number(slack <= noise));
  const solve = leastSquaresOn(engine, inD);

  // With dependent columns, the image of a random vector does not lead back to it.
  const random = new Random(1);
  const probe = inD.map((kept) => kept * random.between(1, 2));
  const image = new Float64Array(rows.length);
  share.dot(rows, probe, image);
  if (solve(image).some((value, column) => !(Math.abs(value - probe[column]) < 1e-6))) return undefined;

  const slackChange = v.map((slack, column) => (inD[column] ? 0 : givenV[column] - slack));
  share.dot(rows, slackChange, image);
  const q = solve(image.map((value, row) => value + projection.values[row] - given[row]));
  const x = q.map((value, column) => (inD[column] ? value / penalty - projection.p[column] : 0));
  const least = ZERO * maxNorm(x);
  const threshold = x.reduce(
    (most, value, column) => (value > least ? Math.max(most, (givenV[column] + q[column]) / value) : most),
    -Infinity,
  );
  return { threshold: threshold === -Infinity ? 0 : threshold, x };
}

/** Least squares on the columns of A that `mask` marks with 1. The right-hand side is split like the rows of A. */
function leastSquaresOn({ share, metric, monitor }: Engine, mask: Float64Array): (rhs: Float64Array) => Float64Array {
  const rows = share.all.subarray(0, share.lineCount);
  const image = new Float64Array(rows.length);
  const transposedTimes = (values: Float64Array, out: Float64Array): void => {
    share.combine(rows, values, out);
    for (let column = 0; column < out.length; column++) out[column] *= mask[column];
  };
  const system = {
    weights: metric.rowWeights,
    multiply(vector: Float64Array, out: Float64Array): void {
      monitor.checkStop();
      share.dot(rows, vector, image);
      transposedTimes(image, out);
    },
    precondition(values: Float64Array): void {
      for (let column = 0; column < values.length; column++) values[column] *= metric.rowWeights[column];
    },
  };
  return (rhs) => {
    const [normal, solution] = [new Float64Array(share.order), new Float64Array(share.order)];
    transposedTimes(rhs, normal);
    conjugateGradients(system, normal, solution, 1e-14, 100 + 5 * share.order);
    return solution;
  };
}
