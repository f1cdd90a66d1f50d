export function dot(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let at = 0; at < first.length; at++) total += first[at] * second[at];
  return total;
}

/** √Σ weightᵢ valueᵢ² */
export function weightedNorm(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += weights[at] * values[at] * values[at];
  return Math.sqrt(total);
}

export function maxNorm(values: Float64Array): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) most = Math.max(most, Math.abs(values[at]));
  return most;
}

/** target += multiple · source */
export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] += multiple * source[at];
}
