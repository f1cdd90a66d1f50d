import type { Fault, FaultCode } from '@/lib/faults';
import { Growing } from '@/lib/solvers/set-cover/growing';
import { transposed } from '@/lib/solvers/set-cover/part';
import { type CoverProblem, MOST_COST, MOST_ENTRIES } from '@/lib/solvers/set-cover/problem';
import type { Tokens } from './tokens';

export const LAYOUTS = ['rows', 'columns'] as const;
export type Layout = (typeof LAYOUTS)[number];

/**
 * Reads the numbers after the header in one layout, and notes where that goes wrong.
 * By rows: every cost, then for each row a count and its columns.
 * By columns: for each column a cost, a count and its rows.
 */
export class LayoutReader {
  fault?: Fault;
  /** How many numbers it has accepted. */
  progress = 0;
  /** How many lists it has begun, and how many of the first of those each began a line. */
  begun = 0;
  alignedFromStart = 0;
  /** Where the lists stopped beginning lines. A missing or extra number shows here, long before it causes a fault. */
  misstep?: Fault;
  private readonly costs = new Growing(Float64Array);
  private readonly starts = new Growing(Int32Array);
  private readonly items = new Growing(Int32Array);
  private readonly listCount: number;
  private readonly itemCount: number;
  /** For each item, the last list that held it, so that a repeat counts once. */
  private readonly lastList: Int32Array;
  private itemsLeft = 0;
  private lastLine = 1;

  constructor(
    readonly layout: Layout,
    private readonly rowCount: number,
    private readonly columnCount: number,
    private readonly tokens: Tokens,
  ) {
    [this.listCount, this.itemCount] = layout === 'rows' ? [rowCount, columnCount] : [columnCount, rowCount];
    this.lastList = new Int32Array(this.itemCount);
  }

  take(value: number): void {
    if (this.fault) return;
    if (this.itemsLeft > 0) this.takeItem(value);
    else if (this.expectsCost) this.takeCost(value);
    else if (this.starts.length < this.listCount) this.takeCount(value);
    else this.fail('coverSurplus', { count: this.listCount });
    if (!this.fault) this.progress++;
    this.lastLine = this.tokens.line;
  }

  end(): void {
    if (this.fault || (this.itemsLeft === 0 && this.starts.length === this.listCount)) return;
    const inCosts = this.layout === 'rows' && this.expectsCost;
    const values = inCosts
      ? { read: this.costs.length, count: this.columnCount, kind: 'costs' }
      : { read: this.starts.length - Math.sign(this.itemsLeft), count: this.listCount, kind: this.layout };
    this.fault = { code: 'coverCutOff', values: { ...values, line: this.lastLine } };
  }

  problem(): CoverProblem {
    this.starts.push(this.items.length);
    const lists = { starts: this.starts.values, items: this.items.values };
    const { starts, items } = this.layout === 'rows' ? transposed(lists, this.columnCount) : lists;
    return { rowCount: this.rowCount, costs: this.costs.values, starts, rows: items };
  }

  private get expectsCost(): boolean {
    const read = this.costs.length;
    return read < this.columnCount && (this.layout === 'rows' || read === this.starts.length);
  }

  private takeCost(value: number): void {
    if (this.layout === 'columns') this.beginList();
    if (value >= 0 && value <= MOST_COST) this.costs.push(value);
    else this.fail('coverBadCost', { index: this.costs.length + 1, limit: MOST_COST });
  }

  private takeCount(value: number): void {
    if (this.layout === 'rows') this.beginList();
    this.starts.push(this.items.length);
    if (Number.isInteger(value) && value >= 0 && value <= this.itemCount) this.itemsLeft = value;
    else this.fail('coverBadCount', { index: this.starts.length, limit: this.itemCount });
  }

  private takeItem(value: number): void {
    const list = this.starts.length;
    this.itemsLeft--;
    if (!(Number.isInteger(value) && value >= 1 && value <= this.itemCount)) {
      this.fail('coverBadIndex', { index: list, limit: this.itemCount });
    } else if (this.items.length === MOST_ENTRIES) {
      this.fault = { code: 'coverTooManyEntries', values: { limit: MOST_ENTRIES } };
    } else if (this.lastList[value - 1] !== list) {
      this.lastList[value - 1] = list;
      this.items.push(value - 1);
    }
  }

  private beginList(): void {
    if (this.alignedFromStart !== this.begun++) return;
    const { line, placeInLine } = this.tokens;
    if (placeInLine === 1) this.alignedFromStart++;
    else if (this.alignedFromStart >= 3)
      this.misstep = { code: 'coverMisstep', values: { line, kind: this.layout, index: this.begun - 1 } };
  }

  private fail(code: FaultCode, values: Fault['values']): void {
    const { line, placeInLine, text } = this.tokens;
    this.fault = { code, values: { ...values, kind: this.layout, line, place: placeInLine, given: text } };
  }
}
