import type { Form, Iterate } from './form';

/** One maximisation. */
export interface Pass {
  /** The point that is projected. */
  centre: Float64Array;
  start: Iterate;
  /** ℓᵀp at the start, for every line. It is overwritten: fresh memory for a million lines costs as much as a product. */
  dots: Float64Array;
  /** Where the values go. */
  values: Float64Array;
  /** α or β. */
  penalty: number;
  /** δ, as a share of the scaled Hessian. */
  damping: number;
  /** Stop once the gradient is this share of the distance moved. With 0, go on to the limit of rounding. */
  accuracy: number;
}

/**
 * What a pass knows of each line. With z = centre + weight · (penalty · (ℓᵀp̂ + offset) + ℓᵀmove), a value is
 *
 *   primal   z clipped to [low, high], the offset being −c;      in standard form, (x̂ + Aᵀp − βc)₊
 *   dual     z less that clipped z, the offset being a bound;    in standard form, û + αb − Ay and (v̂ − y)₊
 *
 * Since z is only ever updated within a pass, a large penalty costs no accuracy.
 */
export type LineState = Record<'z' | 'low' | 'high' | 'weights' | 'centre' | 'values', Float64Array>;

/** The state before any move. `spare` is overwritten in the dual projection, where `low` and `high` vary by pass. */
export function stateAtStart(
  { isPrimal, cost, lower, upper }: Form,
  weights: Float64Array,
  { centre, start, dots, values, penalty }: Pass,
  spare: Pick<LineState, 'low' | 'high'>,
): LineState {
  const z = dots;
  values.set(start.values);
  if (isPrimal) {
    for (let line = 0; line < z.length; line++)
      z[line] = centre[line] + penalty * weights[line] * (dots[line] - cost[line]);
    return { z, low: lower, high: upper, weights, centre, values };
  }
  const { low, high } = spare;
  for (let line = 0; line < z.length; line++) {
    const step = penalty * weights[line];
    // z is measured from the nearer bound, where it needs its digits.
    const fromLower = dots[line] + lower[line];
    const fromUpper = dots[line] + upper[line];
    const isNearLower = Math.abs(fromLower) <= Math.abs(fromUpper);
    const isFree = isNearLower && fromLower === -Infinity;
    const width = step * (upper[line] - lower[line]);
    z[line] = isFree ? 0 : centre[line] + step * (isNearLower ? fromLower : fromUpper);
    if (width === 0) continue;
    low[line] = isNearLower ? -width : 0;
    high[line] = isNearLower && !isFree ? 0 : width;
  }
  return { z, low, high, weights, centre, values };
}
