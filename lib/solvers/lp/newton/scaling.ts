import type { Monitor } from '../monitor';
import type { Share } from '../ranks/share';
import type { Form } from './form';

const MOST_SWEEPS = 20;
/** Rows whose squared norms are within this factor of each other are even enough. */
const EVEN = 4;

/** Scaling as a change of norm, so that the matrix is never copied. Each weight is the square of a scale factor. */
export interface Metric {
  weights: Float64Array;
  rowWeights: Float64Array;
}

export function euclidean(share: Share): Metric {
  return { weights: new Float64Array(share.all.length).fill(1), rowWeights: new Float64Array(share.order).fill(1) };
}

/** Gives every line a norm of 1 and all rows the same norm, by scaling them in turn (Sinkhorn and Knopp). */
export function equilibrated(share: Share, monitor: Monitor): Metric {
  const { weights, rowWeights } = euclidean(share);
  const lines = share.all.subarray(0, share.lineCount);
  const norms = new Float64Array(share.order);
  for (let sweep = 1; ; sweep++) {
    monitor.checkStop();
    share.dot(lines, rowWeights, weights, 'squared');
    for (let line = 0; line < lines.length; line++) weights[line] = weights[line] > 0 ? 1 / weights[line] : 1;
    if (sweep === MOST_SWEEPS) break;
    share.combine(lines, weights, norms, 'squared');
    const scaled = norms.map((norm, row) => norm * rowWeights[row]).filter((norm) => norm > 0);
    const mean = scaled.reduce((total, norm) => total + norm, 0) / scaled.length;
    if (scaled.every((norm) => norm * norm < EVEN * mean * mean && EVEN * norm * norm > mean * mean)) break;
    norms.forEach((norm, row) => {
      if (norm > 0) rowWeights[row] = mean / norm;
    });
  }
  for (let unit = lines.length; unit < weights.length; unit++) weights[unit] = 1 / rowWeights[unit - lines.length];
  return { weights, rowWeights };
}

/** The penalty at which a maximisation moves the values by about their own size, judged by the data's typical sizes. */
export function naturalPenalty(form: Form, share: Share, { weights, rowWeights }: Metric): number {
  const typicalSize = (count: number, squareOf: (at: number) => number, isSplit: boolean): number => {
    let [logs, terms] = [0, 0];
    for (let at = 0; at < count; at++) {
      const square = squareOf(at);
      if (!(square > 0 && square < Infinity)) continue;
      logs += Math.log(square);
      terms++;
    }
    if (isSplit) [logs, terms] = share.reduce([logs, terms], 'sum');
    return terms > 0 ? Math.exp(logs / terms / 2) : 1;
  };
  const { lower, upper, cost, rhs } = form;
  const bound = (line: number): number => (Number.isFinite(upper[line]) && upper[line]) || lower[line];
  if (form.isPrimal)
    return (
      typicalSize(lower.length, (line) => bound(line) ** 2 / weights[line], true) /
      typicalSize(cost.length, (line) => cost[line] ** 2 * weights[line], true)
    );
  return (
    typicalSize(rhs.length, (row) => rhs[row] ** 2 * rowWeights[row], false) /
    typicalSize(lower.length, (line) => bound(line) ** 2 * weights[line], true)
  );
}
