import type { Highs, Model as HighsModel } from 'highs';
import { largest, range, sum } from '@/lib/numbers';
import type { Effort } from '../../search/effort';
import type { Model } from '../model';
import { type Pattern, patternOf, type Residual, type Run } from '../plan';

export interface Column {
  kind: number;
  pattern: Pattern;
  /** Length that counts towards each of the pattern's items: never more than was needed when it was made. */
  yields: number[];
}

export interface MasterSolution {
  cost: number;
  /** Runs with fractional counts. */
  runs: Run[];
  /** Some demand is left to the artificial columns. */
  short: boolean;
  prices: number[];
  kindPrices: number[];
}

/** An unmet strip costs this many of the dearest coil. */
const SHORTAGE_COILS = 100;
const PRIMAL_SIMPLEX = 4;
const DUAL_SIMPLEX = 1;

export function columnFor(model: Model, kind: number, pattern: Pattern, demands: number[]): Column {
  const { length } = model.kinds[kind];
  const needed = patternOf(
    pattern.items.map((item, index) => [item, Math.min(pattern.counts[index], Math.ceil(demands[item] / length))]),
  );
  const yields = needed.items.map((item, index) => Math.min(needed.counts[index] * length, demands[item]));
  return { kind, pattern: needed, yields };
}

const keyOf = ({ kind, pattern, yields }: Column): string => `${kind} ${pattern.items} ${yields}`;

/**
 * The restricted master LP: a row for each item and each kind, a column for each known pattern.
 * One HiGHS model lives as long as this object, so every solve starts from the last basis.
 */
export class Master {
  columns: Column[] = [];
  private readonly lp: HighsModel;
  private readonly known = new Set<string>();
  private lastUsed: number[] = [];
  private solves = 0;
  private boundsChanged = true;
  private readonly lengthUnit: number;
  private readonly costUnit: number;
  private readonly itemCount: number;
  private readonly rowCount: number;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly effort: Effort,
  ) {
    const { kinds, widths } = model;
    this.itemCount = widths.length;
    this.rowCount = widths.length + kinds.length;
    this.lengthUnit = sum(kinds, (kind) => kind.length) / kinds.length;
    this.costUnit = largest(kinds.map((kind) => kind.cost)) || 1;
    const items = range(this.itemCount);
    // The first columns are a shortage of each item, so the LP is always feasible.
    this.lp = highs.createModel({
      numCols: this.itemCount,
      numRows: this.rowCount,
      colCost: items.map(() => SHORTAGE_COILS),
      colLower: items.map(() => 0),
      colUpper: items.map(() => Infinity),
      rowLower: new Float64Array(this.rowCount),
      rowUpper: new Float64Array(this.rowCount),
      matrix: {
        format: 'csc',
        numRows: this.rowCount,
        numCols: this.itemCount,
        starts: range(this.itemCount + 1),
        indices: items,
        values: items.map(() => 1),
      },
    });
    this.lp.options.set({
      output_flag: false,
      presolve: 'off',
      simplex_scale_strategy: 0,
      simplex_dual_edge_weight_strategy: 1,
      dual_feasibility_tolerance: 1e-9,
    });
  }

  /** Switches to another residual. Columns that would make more than it needs are set aside. */
  pose({ demands, most }: Residual): void {
    const { lp, lengthUnit } = this;
    this.forgetStaleColumns();
    lp.changeRowsBounds(
      { kind: 'range', from: 0, to: this.rowCount - 1 },
      [...demands.map((demand) => demand / lengthUnit), ...most.map(() => -Infinity)],
      [...demands.map(() => Infinity), ...most],
    );
    if (!this.model.unitLengths) {
      // A last few metres take a whole strip, so their shortage must not look cheap.
      const costs = demands.map(
        (demand) => SHORTAGE_COILS * Math.min(1e4, Math.max(1, lengthUnit / (demand || Infinity))),
      );
      lp.changeColsCost({ kind: 'range', from: 0, to: this.itemCount - 1 }, costs);
    }
    if (this.columns.length > 0) {
      const uppers = this.columns.map(({ pattern, yields }) =>
        pattern.items.every((item, index) => yields[index] <= demands[item]) ? Infinity : 0,
      );
      const span = { kind: 'range', from: this.itemCount, to: this.itemCount + uppers.length - 1 } as const;
      lp.changeColsBounds(span, new Float64Array(uppers.length), uppers);
    }
    this.boundsChanged = true;
    this.effort.add(50 + this.columns.length / 4);
  }

  /** Returns how many of the columns were new. */
  add(columns: Column[]): number {
    const starts = [0];
    const indices: number[] = [];
    const values: number[] = [];
    const costs: number[] = [];
    for (const column of columns) {
      const key = keyOf(column);
      if (this.known.has(key) || column.yields.length === 0) continue;
      this.known.add(key);
      this.columns.push(column);
      this.lastUsed.push(this.solves);
      indices.push(...column.pattern.items, this.itemCount + column.kind);
      values.push(...column.yields.map((length) => length / this.lengthUnit), 1);
      starts.push(indices.length);
      costs.push(this.model.kinds[column.kind].cost / this.costUnit);
    }
    if (costs.length === 0) return 0;
    this.lp.addCols({
      cost: Float64Array.from(costs),
      lower: new Float64Array(costs.length),
      upper: new Float64Array(costs.length).fill(Infinity),
      matrix: {
        format: 'csc',
        numRows: this.rowCount,
        numCols: costs.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
    return costs.length;
  }

  /** Undefined when HiGHS gives up, even from a cold start. */
  solve(): MasterSolution | undefined {
    const { lp, costUnit, itemCount } = this;
    // New bounds leave the basis dual feasible; new columns leave it primal feasible.
    lp.options.set('simplex_strategy', this.boundsChanged ? DUAL_SIMPLEX : PRIMAL_SIMPLEX);
    this.boundsChanged = false;
    if (!this.runToOptimum()) {
      lp.clearSolver();
      if (!this.runToOptimum()) return undefined;
    }
    const { colValue, rowDual } = lp.getSolution();
    const runs: Run[] = [];
    this.solves++;
    this.columns.forEach(({ kind, pattern }, index) => {
      const count = colValue[itemCount + index];
      if (count <= 1e-7) return;
      this.lastUsed[index] = this.solves;
      runs.push({ kind, count, pattern });
    });
    const duals = Array.from(rowDual);
    return {
      cost: lp.getObjectiveValue() * costUnit,
      runs,
      short: colValue.subarray(0, itemCount).some((shortage) => shortage > 1e-7),
      prices: duals.slice(0, itemCount).map((dual) => (Math.max(0, dual) * costUnit) / this.lengthUnit),
      kindPrices: duals.slice(itemCount).map((dual) => dual * costUnit),
    };
  }

  dispose(): void {
    this.lp.dispose();
  }

  private runToOptimum(): boolean {
    const { status } = this.lp.raw.run();
    const pivots = Math.max(0, Number(this.lp.info.get('simplex_iteration_count')));
    const size = this.rowCount + this.columns.length / 10;
    this.effort.add(150 + 3 * size + (pivots * size) / 8);
    return status >= 0 && this.lp.getModelStatus() === this.highs.constants.modelStatus.optimal;
  }

  /** Every solve pays for every column, so the pool is halved when it outgrows the rows. */
  private forgetStaleColumns(): void {
    const limit = 300 + 10 * this.rowCount;
    if (this.columns.length <= limit) return;
    const byAge = range(this.columns.length).sort((a, b) => this.lastUsed[a] - this.lastUsed[b] || a - b);
    const { colStatus } = this.lp.getBasis();
    const { basic } = this.highs.constants.basisStatus;
    const stale = new Set(
      byAge.slice(0, -Math.floor(limit / 2)).filter((index) => colStatus[this.itemCount + index] !== basic),
    );
    this.lp.deleteCols({
      kind: 'set',
      indices: [...stale].sort((a, b) => a - b).map((index) => this.itemCount + index),
    });
    for (const index of stale) this.known.delete(keyOf(this.columns[index]));
    this.columns = this.columns.filter((_, index) => !stale.has(index));
    this.lastUsed = this.lastUsed.filter((_, index) => !stale.has(index));
  }
}
