/** Whole numbers below a limit, with adding, deleting and random choice in constant time. */
export class IndexSet {
  /** The first `size` are the members. */
  readonly items: Int32Array;
  size = 0;
  private readonly places: Int32Array;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.places = new Int32Array(limit);
  }

  add(item: number): void {
    this.places[item] = this.size;
    this.items[this.size++] = item;
  }

  delete(item: number): void {
    const last = this.items[--this.size];
    this.items[this.places[item]] = last;
    this.places[last] = this.places[item];
  }
}
