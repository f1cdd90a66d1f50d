import { type Block, compacted, type Region } from '../matrix';
import { type Collective, evenBounds, type Reduction } from './collective';
import { type Division, gridWidth, regionOf } from './grid';
import { addLines, addLinesPrecisely, addSizes, dotLines, dotSizes, type Entries } from './products';

/** Lines shorter than this, if scattered, take longer to fetch than to multiply. */
const SHORT_LINE = 32;

/**
 * One rank's share of M = [lines | I], and the products with M under any scheme.
 *
 * The unit lines stand for slacks. They follow the matrix's lines in the last column of the grid. A list of lines is
 * in rising order, and comes with one value for each of them. Vectors as long as a line are whole on every rank.
 */
export class Share {
  readonly order: number;
  readonly region: Region;
  /** Lines of the matrix held here. Unit lines are numbered from this on. */
  readonly lineCount: number;
  /** Every line held here. */
  readonly all: Int32Array;
  /** The ranks that hold the other lines. */
  readonly across: Collective;
  /** The ranks that hold the same lines. */
  readonly down: Collective;
  private readonly holdsRowsOnly: boolean;

  constructor(
    readonly block: Block,
    readonly division: Division,
    readonly world: Collective,
    whole?: Share,
  ) {
    const width = gridWidth(division);
    this.order = division.order;
    this.region = regionOf(division, world.rank);
    this.lineCount = block.starts.length;
    this.across = whole?.across ?? world.split((rank) => Math.floor(rank / width));
    this.down = whole?.down ?? world.split((rank) => rank % width);
    this.holdsRowsOnly = division.scheme === 'matrix-free';
    this.all = new Int32Array(this.lineCount + (this.across.rank === width - 1 ? this.order : 0));
    for (let line = 0; line < this.all.length; line++) this.all[line] = line;
  }

  /** The products with some of the lines, numbered anew. The list must have all of the unit lines. */
  restrictedTo(lines: Int32Array): Share {
    const ofMatrix = lines.subarray(0, this.matrixLinesIn(lines));
    const { starts, ends } = this.block;
    const block = {
      ...this.block,
      starts: ofMatrix.map((line) => starts[line]),
      ends: ofMatrix.map((line) => ends[line]),
    };
    const entries = block.ends.reduce((total, end, line) => total + end - block.starts[line], 0);
    return new Share(
      entries < SHORT_LINE * ofMatrix.length ? compacted(block) : block,
      this.division,
      this.world,
      this,
    );
  }

  /** How many of the list belong to the matrix, as against unit lines. */
  matrixLinesIn(lines: Int32Array): number {
    let count = lines.length;
    while (count > 0 && lines[count - 1] >= this.lineCount) count--;
    return count;
  }

  /** out[t] = lines[t]ᵀ vector. Ranks that hold rows add up a sparse vector here: only the listed lines travel. */
  dot(lines: Int32Array, vector: Float64Array, out: Float64Array, entries: Entries = 'plain'): void {
    const count = this.matrixLinesIn(lines);
    if (entries === 'plain') dotLines(this.block, lines, count, vector, out);
    else dotSizes(this.block, lines, count, vector, out, entries);
    if (this.holdsRowsOnly) this.down.allReduce(out.subarray(0, count), 'sum');
    for (let place = count; place < lines.length; place++) out[place] = vector[lines[place] - this.lineCount];
  }

  /** out = Σ multiples[t] · lines[t], over the lists of all ranks. */
  combine(lines: Int32Array, multiples: Float64Array, out: Float64Array, entries: Entries | 'precise' = 'plain'): void {
    const count = this.matrixLinesIn(lines);
    out.fill(0);
    if (entries === 'plain') addLines(this.block, lines, count, multiples, out);
    else if (entries === 'precise') addLinesPrecisely(this.block, lines, count, multiples, out);
    else addSizes(this.block, lines, count, multiples, out, entries);
    for (let place = count; place < lines.length; place++) out[lines[place] - this.lineCount] += multiples[place];
    if (this.holdsRowsOnly) this.down.allGather(out, evenBounds(this.order, this.down.size));
    else this.reduceInPlace(out, 'sum');
  }

  /** Totals, or maxima, over all lines, of figures that each rank has for its own. */
  reduce(figures: number[], reduction: Reduction): Float64Array {
    const values = Float64Array.from(figures);
    this.reduceInPlace(values, reduction);
    return values;
  }

  /** A value for every line of M, from each rank's values for its own. */
  gather(own: Float64Array): Float64Array {
    if (this.across.size === 1) return own;
    const bounds = evenBounds(this.division.lines, this.across.size);
    bounds[this.across.size] += this.order;
    const whole = new Float64Array(this.division.lines + this.order);
    whole.set(own, this.region.lines.from);
    this.across.allGather(whole, bounds);
    return whole;
  }

  /** This rank's part of values given for the matrix's lines and for the unit lines. Parts left out are zero. */
  scatter(ofLines?: Float64Array, ofUnits?: Float64Array): Float64Array {
    const own = new Float64Array(this.all.length);
    if (ofLines) own.set(ofLines.subarray(this.region.lines.from, this.region.lines.to));
    if (ofUnits && own.length > this.lineCount) own.set(ofUnits, this.lineCount);
    return own;
  }

  private reduceInPlace(values: Float64Array, reduction: Reduction): void {
    if (this.across.size === 1) return;
    this.across.allReduce(values, reduction);
    // MPI may add in another order in each row of the grid, and ranks that differ in one bit could part ways.
    this.down.broadcast(values, 0);
  }
}
