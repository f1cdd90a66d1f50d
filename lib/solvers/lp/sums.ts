/** Running sums that keep what rounding drops (Knuth's two-sum), so that each is as good as its terms. */
export class Sums {
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(length: number) {
    this.high = new Float64Array(length);
    this.low = new Float64Array(length);
  }

  add(index: number, term: number): void {
    const before = this.high[index];
    const after = before + term;
    const taken = after - before;
    this.low[index] += before - (after - taken) + (term - taken);
    this.high[index] = after;
  }

  total(index: number): number {
    return this.high[index] + this.low[index];
  }
}
