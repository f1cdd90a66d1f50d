import { dot } from '../linear/vectors';
import type { Monitor } from '../monitor';
import type { Share } from '../ranks/share';
import type { Form } from './form';

const FREE = 1e4;
const SAMPLE = 50_000;
const SWEEPS = 20;
/** Rows whose squared norms are within this factor of the mean need no scaling. */
const EVEN = 2;

/** Scaling as a change of norm, so that the matrix is never copied. Each weight is the square of a scale factor. */
export interface Metric {
  weights: Float64Array;
  rowWeights: Float64Array;
}

export function euclidean(share: Share): Metric {
  return { weights: new Float64Array(share.all.length).fill(1), rowWeights: new Float64Array(share.order).fill(1) };
}

/** The plain Euclidean norm on the lines. Rows may be weighed freely, since that only shapes the damping. */
export function forProjection(share: Share, isPrimal: boolean): Metric {
  const { weights, rowWeights } = euclidean(share);
  share.combine(share.all, weights, rowWeights, 'squared');
  // A row's slack is no part of the distance from x, so it is made nearly free to move.
  if (isPrimal)
    weights.set(
      rowWeights.subarray(0, weights.length - share.lineCount).map((norm) => FREE * norm),
      share.lineCount,
    );
  return { weights, rowWeights: rowWeights.map((norm) => 1 / norm) };
}

/** Gives every line a norm of 1, and all rows about the same norm. */
export function equilibrated(share: Share, monitor: Monitor): Metric {
  const { weights, rowWeights } = euclidean(share);
  const lines = share.all.subarray(0, share.lineCount);
  const norms = new Float64Array(share.order);
  /** Scales the lines, and returns the rows' mean squared norm. */
  const normaliseLines = (): number => {
    monitor.checkStop();
    share.dot(lines, rowWeights, weights, 'squared');
    for (let line = 0; line < lines.length; line++) weights[line] = weights[line] > 0 ? 1 / weights[line] : 1;
    share.combine(lines, weights, norms, 'squared');
    return dot(norms, rowWeights) / norms.filter((norm) => norm > 0).length;
  };
  const first = normaliseLines();
  if (norms.some((norm) => norm > 0 && Math.max(norm / first, first / norm) > EVEN)) {
    rowWeights.set(geometricRowWeights(share, lines, monitor));
    // One round only: repeated, this drives the weights of a sparse matrix to extremes.
    const mean = normaliseLines();
    norms.forEach((norm, row) => {
      if (norm > 0) rowWeights[row] = mean / norm;
    });
    normaliseLines();
  }
  for (let unit = lines.length; unit < weights.length; unit++) weights[unit] = 1 / rowWeights[unit - lines.length];
  return { weights, rowWeights };
}

/** Curtis and Reid's scaling: the least Σ log² |entry|, by solving for the rows and the lines in turn. */
function geometricRowWeights(share: Share, lines: Int32Array, monitor: Monitor): Float64Array {
  const [lineScales, lineLogs, lineLengths] = [0, 1, 2].map(() => new Float64Array(lines.length).fill(1));
  const [rowScales, rowLogs, rowLengths] = [0, 1, 2].map(() => new Float64Array(share.order).fill(1));
  share.dot(lines, rowScales, lineLogs, 'log');
  share.dot(lines, rowScales, lineLengths, 'pattern');
  share.combine(lines, lineScales, rowLogs, 'log');
  share.combine(lines, lineScales, rowLengths, 'pattern');
  const settle = (scales: Float64Array, logs: Float64Array, lengths: Float64Array): void => {
    for (let at = 0; at < scales.length; at++) scales[at] = -(scales[at] + logs[at]) / Math.max(1, lengths[at]);
  };
  lineScales.fill(0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    monitor.checkStop();
    share.combine(lines, lineScales, rowScales, 'pattern');
    settle(rowScales, rowLogs, rowLengths);
    share.dot(lines, rowScales, lineScales, 'pattern');
    settle(lineScales, lineLogs, lineLengths);
  }
  return rowScales.map((scale) => Math.exp(2 * scale));
}

/** The penalty at which a maximisation moves the values by about their own size, judged by the data's typical sizes. */
export function naturalPenalty(form: Form, share: Share, { weights, rowWeights }: Metric): number {
  const typicalSize = (count: number, squareOf: (at: number) => number, isSplit: boolean): number => {
    let [logs, terms] = [0, 0];
    // Of a long list, a sample says enough. Its end, where the unit lines are, is taken whole.
    const stride = Math.ceil(count / SAMPLE);
    for (let at = 0; at < count; at += at + stride < count - share.order ? stride : 1) {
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
