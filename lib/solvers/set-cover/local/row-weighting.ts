import type { Effort } from '../../search/effort';
import type { Random } from '../../search/random';
import { columnsByRow, type Lists } from '../part';
import type { Matrix } from '../problem';
import { IndexSet } from './index-set';

const MOST_SCANNED = 1000;

/**
 * Row-weighting local search (Gao, Yao, Weise and Li). It holds a choice that is cheaper than its best cover and so
 * leaves rows open. Open rows gain weight until covering them is worth the loss of others.
 */
export class RowWeighting {
  bestCost = Infinity;
  private readonly byRow: Lists;
  private readonly weights: Float64Array;
  /** The weight that a chosen column alone covers, or that any other would newly cover. */
  private readonly scores: Float64Array;
  private readonly perCost: Float64Array;
  private readonly coverage: Int32Array;
  /** The exclusive or of a row's chosen columns, which names the column when there is just one. */
  private readonly coverers: Int32Array;
  private readonly movedAt: Float64Array;
  /** A dropped column may not return until one of its rows has changed. */
  private readonly barred: Uint8Array;
  private readonly chosen: IndexSet;
  private readonly open: IndexSet;
  /** The first `bestSize` are the best cover. */
  private readonly bestColumns: Int32Array;
  private bestSize = 0;
  private cost = 0;
  private moves = 0;
  private lastAdded = -1;
  private visits = 0;

  /** Every row must be coverable. `weights` are whole numbers, and become the search's own. */
  constructor(
    private readonly matrix: Matrix,
    weights: Float64Array,
    start: number[],
    private readonly random: Random,
    private readonly effort: Effort,
  ) {
    const { rowCount, costs, starts, rows } = matrix;
    this.byRow = columnsByRow(matrix);
    this.weights = weights;
    this.scores = new Float64Array(costs.length);
    this.perCost = costs.map((cost) => 1 / cost);
    this.coverage = new Int32Array(rowCount);
    this.coverers = new Int32Array(rowCount);
    this.movedAt = new Float64Array(costs.length);
    this.barred = new Uint8Array(costs.length);
    this.chosen = new IndexSet(costs.length);
    this.bestColumns = new Int32Array(costs.length);
    this.open = new IndexSet(rowCount);
    for (let row = 0; row < rowCount; row++) this.open.add(row);
    for (let column = 0; column < costs.length; column++)
      for (let at = starts[column]; at < starts[column + 1]; at++) this.scores[column] += weights[rows[at]];
    for (const column of start) this.add(column);
    while (this.open.size > 0) this.add(this.bestToAdd());
    this.record();
    effort.add(0.01 * rows.length);
  }

  get best(): number[] {
    return Array.from(this.bestColumns.subarray(0, this.bestSize));
  }

  /** Searches until it has a better cover, and says so, or until `work` is spent. */
  improve(work: number): boolean {
    const { effort } = this;
    const before = this.bestCost;
    const isSpent = effort.allow(work);
    while (this.bestCost === before && !isSpent()) {
      while (this.visits < 50_000 && this.bestCost === before) this.step();
      effort.add(0.002 * this.visits);
      this.visits = 0;
    }
    return this.bestCost < before;
  }

  private step(): void {
    const { open, weights, scores } = this;
    const { starts, items } = this.byRow;
    this.lastAdded = this.bestToAdd();
    this.add(this.lastAdded);
    while (this.cost >= this.bestCost) this.drop(this.bestToDrop());
    for (let index = 0; index < open.size; index++) {
      const row = open.items[index];
      weights[row]++;
      for (let at = starts[row], end = starts[row + 1]; at < end; at++) scores[items[at]]++;
      this.visits += starts[row + 1] - starts[row];
    }
    if (open.size === 0) this.record();
    this.visits += 50;
  }

  /** Notes the cover in hand, less what it does not need, and opens a row again. */
  private record(): void {
    const { chosen, open } = this;
    this.lastAdded = -1;
    while (open.size === 0) {
      const column = this.bestToDrop();
      if (this.scores[column] > 0 && this.cost < this.bestCost) {
        this.bestColumns.set(chosen.items.subarray(0, chosen.size));
        this.bestSize = chosen.size;
        this.bestCost = this.cost;
        this.visits += chosen.size >> 4;
      }
      this.drop(column);
    }
  }

  /** For a random open row, the column that gains most for its cost. Ties go to the one that has rested longest. */
  private bestToAdd(): number {
    const { scores, perCost, barred, movedAt, open } = this;
    const { starts, items } = this.byRow;
    const row = open.items[this.random.below(open.size)];
    let best = items[starts[row] + this.random.below(starts[row + 1] - starts[row])];
    let highest = -1;
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      const column = items[at];
      const worth = scores[column] * perCost[column];
      if (worth < highest || barred[column] || (worth === highest && movedAt[column] >= movedAt[best])) continue;
      best = column;
      highest = worth;
    }
    this.visits += starts[row + 1] - starts[row];
    return best;
  }

  /** The column that loses least for its cost, other than the one just added. A large choice is only sampled. */
  private bestToDrop(): number {
    const { scores, perCost, movedAt, lastAdded } = this;
    const { items, size } = this.chosen;
    const count = Math.min(size, MOST_SCANNED);
    let best = items[0];
    let lowest = Infinity;
    for (let index = count < size ? this.random.below(size) : 0, left = count; left > 0; left--) {
      const column = items[index];
      if (++index === size) index = 0;
      const worth = scores[column] * perCost[column];
      if (worth > lowest || column === lastAdded || (worth === lowest && movedAt[column] >= movedAt[best])) continue;
      best = column;
      lowest = worth;
    }
    this.visits += count;
    return best;
  }

  private add(column: number): void {
    const { coverage, coverers, scores, weights } = this;
    const { starts, rows, costs } = this.matrix;
    const gain = scores[column];
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) {
      const row = rows[at];
      const before = coverage[row]++;
      if (before === 0) {
        this.open.delete(row);
        this.shiftScores(row, -weights[row]);
      } else if (before === 1) {
        scores[coverers[row]] -= weights[row];
      }
      coverers[row] ^= column;
    }
    scores[column] = gain;
    this.chosen.add(column);
    this.cost += costs[column];
    this.movedAt[column] = ++this.moves;
    this.visits += 3 * (starts[column + 1] - starts[column]);
  }

  private drop(column: number): void {
    const { coverage, coverers, scores, weights } = this;
    const { starts, rows, costs } = this.matrix;
    const loss = scores[column];
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) {
      const row = rows[at];
      const after = --coverage[row];
      coverers[row] ^= column;
      if (after === 0) {
        this.open.add(row);
        this.shiftScores(row, weights[row]);
      } else if (after === 1) {
        scores[coverers[row]] += weights[row];
      }
    }
    scores[column] = loss;
    this.barred[column] = 1;
    this.chosen.delete(column);
    this.cost -= costs[column];
    this.movedAt[column] = ++this.moves;
    this.visits += 3 * (starts[column + 1] - starts[column]);
  }

  private shiftScores(row: number, change: number): void {
    const { scores, barred } = this;
    const { starts, items } = this.byRow;
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      const column = items[at];
      scores[column] += change;
      barred[column] = 0;
    }
    this.visits += starts[row + 1] - starts[row];
  }
}
