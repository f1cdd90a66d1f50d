import type { Monitor } from '../monitor';
import type { Share } from '../ranks/share';
import { DenseCholesky, PIVOT_FLOOR } from './dense-cholesky';
import type { Factor, Hessian } from './hessian';
import { pieceOf, tileOf, Workspace } from './kernels';
import { hessianLength, SIDE, TILE } from './sizes';
import { Triangle } from './triangle';

/** From this share of nonzeros on, a line is added faster as a dense one by the kernels than entry by entry. */
const DENSE_LINE = 0.2;
/** The kernels factor a matrix of this order in the time of one step of conjugate gradients with it. */
const ORDER_PER_STEP = 45;
/** Taking lines out leaves rounding behind, so a term that costs fewer operations than this is formed anew. */
const CHEAP_TO_FORM = 2e6;

/** The Hessian in tiles. A rank holds its rows of the term that its own lines give. */
export class DenseHessian implements Hessian, Factor {
  readonly isStored = true;
  readonly factor?: Factor;
  private readonly workspace: Workspace;
  private readonly term: Triangle;
  private readonly cholesky?: DenseCholesky;
  private readonly rowStarts: Int32Array;
  /** Up to SIDE dense lines, waiting to be added together. */
  private readonly panel: Float64Array;
  private readonly vector: Float64Array;
  private readonly product: Float64Array;
  /** The lines of the matrix that are in the term. */
  private included: Int32Array = new Int32Array(0);
  /** What the active unit lines add to the diagonal. */
  private readonly units: Float64Array;

  constructor(
    private readonly share: Share,
    private readonly weights: Float64Array,
    private readonly monitor: Monitor,
    factored: boolean,
  ) {
    const { order, down } = share;
    this.workspace = new Workspace(hessianLength(order, down.size, factored));
    this.term = new Triangle(order, this.workspace, down);
    this.rowStarts = new Int32Array(order).map((_, row) => this.term.rowStart(row));
    this.panel = this.workspace.take(this.term.span * TILE);
    [this.vector, this.product] = [0, 1].map(() => this.workspace.take(this.term.span * SIDE));
    this.units = new Float64Array(order);
    if (!factored) return;
    this.cholesky = new DenseCholesky(order, this.workspace, down);
    this.factor = this;
  }

  /** Only lines that have joined or left cost anything. So with equality rows, the dual projection forms AᵀA once. */
  setActive(lines: Int32Array): void {
    const { included, share } = this;
    const { starts, ends } = share.block;
    const active = lines.subarray(0, share.matrixLinesIn(lines));
    this.units.fill(0);
    for (const unit of lines.subarray(active.length)) this.units[unit - share.lineCount] = this.weights[unit];

    const [joined, left]: number[][] = [[], []];
    let operations = 0;
    let old = 0;
    for (let place = 0; place < active.length; place++) {
      const line = active[place];
      operations += (ends[line] - starts[line]) ** 2;
      while (old < included.length && included[old] < line) left.push(included[old++]);
      if (old < included.length && included[old] === line) old++;
      else joined.push(line);
    }
    while (old < included.length) left.push(included[old++]);
    this.included = active;
    if (left.length > 0 && (operations < CHEAP_TO_FORM || joined.length + left.length > active.length / 2)) {
      this.term.values.fill(0);
      this.add(active, 1);
    } else {
      this.add(Int32Array.from(joined), 1);
      this.add(Int32Array.from(left), -1);
    }
    this.monitor.checkStop();
  }

  multiply(vector: Float64Array, out: Float64Array): void {
    const { term, product, rowStarts } = this;
    const { kernels } = this.workspace;
    this.vector.set(vector);
    product.fill(0);
    for (const row of term.ownRows) {
      for (let column = 0; column <= row; column++) {
        kernels.addTimes(pieceOf(product, row), term.at(row, column), pieceOf(this.vector, column), 1);
        kernels.addTransposedTimes(pieceOf(product, column), term.at(row, column), pieceOf(this.vector, row), 1);
      }
    }
    // The triangle and its transpose both have the diagonal.
    for (let row = 0; row < out.length; row++) {
      const own = rowStarts[row] < 0 ? 0 : this.units[row] - term.values[rowStarts[row] + SIDE * row];
      out[row] = product[row] + own * vector[row];
    }
    this.share.world.allReduce(out, 'sum');
  }

  diagonal(out: Float64Array): void {
    this.rowStarts.forEach((start, row) => {
      out[row] = start < 0 ? 0 : Math.max(0, this.term.values[start + SIDE * row]) + this.units[row];
    });
    this.share.world.allReduce(out, 'sum');
  }

  priceInSteps(): number {
    return this.share.order / ORDER_PER_STEP;
  }

  compute(shift: Float64Array): void {
    if (!this.cholesky) return;
    const { triangle, floors } = this.cholesky;
    const diagonal = new Float64Array(shift.length);
    this.diagonal(diagonal);
    triangle.values.set(this.term.values);
    this.share.across.allReduce(triangle.values, 'sum');
    this.rowStarts.forEach((start, row) => {
      floors[row] = PIVOT_FLOOR * diagonal[row];
      if (start >= 0) triangle.values[start + SIDE * row] = diagonal[row] + shift[row];
    });
    this.cholesky.factor(() => this.monitor.checkStop());
  }

  solve(values: Float64Array): void {
    this.cholesky?.solve(values);
    if (this.share.down.size > 1) this.share.across.broadcast(values, 0);
  }

  private add(lines: Int32Array, sign: number): void {
    const { starts, ends, indices, values } = this.share.block;
    const { panel, weights } = this;
    let waiting = 0;
    for (let place = 0; place < lines.length; place++) {
      const line = lines[place];
      if (place % SIDE === 0 && this.monitor.isOver) return;
      if (ends[line] - starts[line] < DENSE_LINE * this.share.order) {
        this.addSparse(line, sign * weights[line]);
        continue;
      }
      const root = Math.sqrt(weights[line]);
      for (let at = starts[line], end = ends[line]; at < end; at++) {
        const row = indices[at];
        panel[row + ((row / SIDE) | 0) * (TILE - SIDE) + waiting * SIDE] = root * values[at];
      }
      waiting = (waiting + 1) % SIDE;
      if (waiting === 0) this.addPanel(sign);
    }
    if (waiting > 0) this.addPanel(sign);
  }

  private addSparse(line: number, weight: number): void {
    const { starts, ends, indices, values } = this.share.block;
    const entries = this.term.values;
    const first = starts[line];
    for (let at = first, end = ends[line]; at < end; at++) {
      const start = this.rowStarts[indices[at]];
      if (start < 0) continue;
      const multiple = weight * values[at];
      for (let other = first; other <= at; other++) entries[start + SIDE * indices[other]] += multiple * values[other];
    }
  }

  private addPanel(sign: number): void {
    const { term, panel } = this;
    for (const row of term.ownRows) {
      for (let column = 0; column <= row; column++)
        this.workspace.kernels.addProduct(term.at(row, column), tileOf(panel, row), tileOf(panel, column), sign);
      const corner = term.tile(row, row);
      for (let column = 1; column < SIDE; column++) corner.fill(0, column * SIDE, column * SIDE + column);
    }
    panel.fill(0);
  }
}
