export function sum<T>(values: Iterable<T>, measure: (value: T, index: number) => number): number {
  let total = 0;
  let index = 0;
  for (const value of values) total += measure(value, index++);
  return total;
}

/** `Math.max` for lists too long to spread into arguments. */
export function largest(values: Iterable<number>): number {
  let result = -Infinity;
  for (const value of values) if (value > result) result = value;
  return result;
}

export function smallest(values: Iterable<number>): number {
  let result = Infinity;
  for (const value of values) if (value < result) result = value;
  return result;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Greatest common divisor of whole numbers; 0 for an empty or all-zero list. */
export function gcd(values: Iterable<number>): number {
  let divisor = 0;
  for (let value of values) while (value > 0) [divisor, value] = [value, divisor % value];
  return divisor;
}

/** Whether `value` is written in full with this many decimals, forgiving binary rounding. */
export function hasDecimals(value: number, decimals: number): boolean {
  const scaled = value * 10 ** decimals;
  return Math.abs(scaled - Math.round(scaled)) <= 1e-14 * Math.abs(scaled);
}

export function roundTo(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}

export function groupBy<T, Key>(values: Iterable<T>, keyOf: (value: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** A, B … Z, AA, AB … */
export function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
