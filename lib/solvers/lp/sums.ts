/** What rounding drops from a + b, exactly (Knuth's two-sum). */
export function roundingOf(a: number, b: number): number {
  const total = a + b;
  const taken = total - a;
  return a - (total - taken) + (b - taken);
}

/** Running sums that keep what rounding drops, so that each is as good as its terms. */
export class Sums {
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(length: number) {
    this.high = new Float64Array(length);
    this.low = new Float64Array(length);
  }

  add(index: number, term: number): void {
    this.low[index] += roundingOf(this.high[index], term);
    this.high[index] += term;
  }

  total(index: number): number {
    return this.high[index] + this.low[index];
  }
}
