/** A typed array that grows as it is filled, so that a file's header never decides how much is allocated. */
export class Growing<Values extends Int32Array | Float64Array> {
  length = 0;
  private buffer: Values;

  constructor(private readonly kind: new (length: number) => Values) {
    this.buffer = new kind(256);
  }

  push(value: number): void {
    if (this.length === this.buffer.length) {
      const larger = new this.kind(Math.ceil(1.5 * this.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }

  get values(): Values {
    return this.buffer.subarray(0, this.length) as Values;
  }
}
