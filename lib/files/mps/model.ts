import { type Fault, type FaultCode, shorten } from '@/lib/faults';
import type { LpProblem } from '@/lib/solvers/lp/problem';
import { ColumnCollector } from './columns';
import { numberIn } from './fields';
import { detached, readable } from './text';

/** By the format's custom, a bound of this size is infinite. */
const INFINITE = 1e20;
/** The names must fit the JavaScript heap. */
const MOST_NAMES = 12_000_000;
const OBJECTIVE = -1;
/** An N row after the objective, which constrains nothing. */
const SPARE = -2;
const BOUNDS_WITH_VALUE = ['UP', 'LO', 'FX', 'LI', 'UI'];
const BOUNDS_WITHOUT = ['FR', 'MI', 'PL', 'BV'];

/** A row and its number, and the field where they begin. */
type Pair = { row: number; value: number; at: number };
type SetSection = 'RHS' | 'RANGES' | 'BOUNDS';
/** What is wrong with a line, if anything. A line that is refused changes nothing, so it can be tried in the other format. */
export type Refusal = Fault | undefined;

export function fault(code: FaultCode, given?: string, more?: Fault['values']): Fault {
  return { code, values: { ...(given !== undefined && { given: shorten(readable(given)) }), ...more } };
}

/** The problem, as the data lines of an MPS file build it up. */
export class Model {
  sense: LpProblem['sense'] = 'min';
  /** From OBJNAME, or else the first N row. */
  objectiveName?: string;
  private readonly rows = new Map<string, number>();
  private readonly rowNames: string[] = [];
  private readonly rowKinds: string[] = [];
  private readonly columns = new Map<string, number>();
  private openName?: string;
  private collector?: ColumnCollector;
  private readonly cost: number[] = [];
  private openHasCost = false;
  private readonly given = { RHS: new Map<number, number>(), RANGES: new Map<number, number>() };
  /** A lower bound is NaN until one is given. */
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private inIntegers = false;
  private readonly integers = new Set<number>();
  private readonly firstSets = new Map<SetSection, string>();
  private readonly notices = new Map<string, Fault>();

  get hasObjective(): boolean {
    return this.objectiveName === undefined || this.rows.get(this.objectiveName) === OBJECTIVE;
  }

  addRow(fields: string[]): Refusal {
    if (fields.length !== 2) return fault('mpsRowFields');
    const [kind, name] = [fields[0].toUpperCase(), detached(fields[1])];
    if (!/^[NLGE]$/.test(kind)) return fault('mpsRowKind', fields[0]);
    if (this.rows.has(name)) return fault('mpsRowTwice', name);
    if (this.rows.size === MOST_NAMES) return fault('mpsTooManyNames', undefined, { limit: MOST_NAMES });
    if (kind === 'N') {
      this.objectiveName ??= name;
      this.rows.set(name, name === this.objectiveName ? OBJECTIVE : SPARE);
    } else {
      this.rows.set(name, this.rowNames.push(name) - 1);
      this.rowKinds.push(kind);
    }
    return undefined;
  }

  addEntries(fields: string[]): Refusal {
    if (fields.length === 3 && /^['"]?MARKER['"]?$/i.test(fields[1]) && !this.rows.has(fields[1])) {
      if (!/^['"]?INT(ORG|END)['"]?$/i.test(fields[2])) return fault('mpsMarker', fields[2]);
      this.inIntegers = /ORG/i.test(fields[2]);
      return undefined;
    }
    if (fields.length !== 3 && fields.length !== 5) return fault('mpsColumnFields');
    const entries = this.pairsIn(fields, 1);
    if (!Array.isArray(entries)) return entries;
    this.collector ??= new ColumnCollector(this.rowNames.length);
    const isOpen = fields[0] === this.openName;
    if (!isOpen && this.columns.has(fields[0])) return fault('mpsColumnSplit', fields[0]);
    if (!isOpen && this.columns.size === MOST_NAMES) return fault('mpsTooManyNames', undefined, { limit: MOST_NAMES });
    for (const { row, value, at } of entries) {
      if (Math.abs(value) >= INFINITE) return fault('mpsTooLarge', fields[at + 1]);
      if (isOpen && (row === OBJECTIVE ? this.openHasCost : this.collector.has(row)))
        return fault('mpsEntryTwice', fields[at]);
    }

    if (!isOpen) this.openColumn(detached(fields[0]));
    for (const { row, value } of entries) {
      if (row !== OBJECTIVE) this.collector.add(row, value);
      else [this.cost[this.cost.length - 1], this.openHasCost] = [value, true];
    }
    return undefined;
  }

  addToRows(section: 'RHS' | 'RANGES', fields: string[]): Refusal {
    if (fields.length < 2 || fields.length > 5) return fault('mpsValueFields', undefined, { section });
    // The name of the set may be left out.
    const entries = this.pairsIn(fields, fields.length % 2);
    if (!Array.isArray(entries)) return entries;
    if (fields.length % 2 === 1 && !this.isFirstSet(section, fields[0])) return undefined;
    for (const { row, value, at } of entries) {
      if (this.given[section].has(row)) return fault('mpsEntryTwice', fields[at]);
      if (row === OBJECTIVE && section === 'RANGES') return fault('mpsRangeOnObjective', fields[at]);
      const isAbsent = this.rowKinds[row] === (value > 0 ? 'L' : 'G') || section === 'RANGES';
      if (Math.abs(value) >= INFINITE && !isAbsent) return fault('mpsTooLarge', fields[at + 1]);
    }
    for (const { row, value } of entries) this.given[section].set(row, widened(value));
    return undefined;
  }

  addBound(fields: string[]): Refusal {
    const kind = fields[0].toUpperCase();
    const needsValue = BOUNDS_WITH_VALUE.includes(kind);
    if (kind === 'SC' || kind === 'SI') return fault('mpsNotLinear', fields[0]);
    if (!needsValue && !BOUNDS_WITHOUT.includes(kind)) return fault('mpsBoundKind', fields[0]);
    if (fields.length < (needsValue ? 3 : 2) || fields.length > 4) return fault('mpsBoundFields');
    // The name of the set may be left out, and some programs write a value where none is needed.
    const [isSecondColumn, isThirdColumn] = [1, 2].map((at) => this.columns.has(fields[at]));
    const namesSet = isThirdColumn ? !needsValue || !isSecondColumn : !needsValue && !isSecondColumn;
    const hasSet = fields.length === 4 || (fields.length === 3 && namesSet);
    const [name, text] = fields.slice(hasSet ? 2 : 1);
    const column = this.columns.get(name);
    if (column === undefined) return fault('mpsUnknownColumn', name);
    if (needsValue && text === undefined) return fault('mpsBoundFields');
    const value = widened(numberIn(text ?? '0'));
    if (Number.isNaN(value)) return fault('mpsNotNumber', text);
    const [setsLower, setsUpper] = [/LO|LI|FX/.test(kind), /UP|UI|FX/.test(kind)];
    if ((setsLower && value === Infinity) || (setsUpper && value === -Infinity)) return fault('mpsTooLarge', text);
    if (hasSet && !this.isFirstSet('BOUNDS', fields[1])) return undefined;

    if (setsLower) this.lower[column] = value;
    if (setsUpper) this.upper[column] = value;
    if (kind === 'FR' || kind === 'MI') this.lower[column] = -Infinity;
    if (kind === 'FR' || kind === 'PL') this.upper[column] = Infinity;
    if (kind === 'BV') [this.lower[column], this.upper[column]] = [0, 1];
    if (/BV|LI|UI/.test(kind)) this.integers.add(column);
    return undefined;
  }

  finish(): { problem: LpProblem; notices: Fault[] } | undefined {
    if (this.openName === undefined || !this.collector) return undefined;
    this.collector.closeColumn();
    const columnNames = Array.from(this.columns.keys(), readable);
    const notices = [...this.notices.values()];
    if (this.integers.size > 0) notices.push(fault('mpsIntegersRelaxed', undefined, { count: this.integers.size }));
    const freed = this.lower.findIndex((lower, column) => Number.isNaN(lower) && this.upper[column] < 0);
    if (freed >= 0) notices.push(fault('mpsNegativeUpper', undefined, { given: shorten(columnNames[freed]) }));
    if (this.objectiveName === undefined) notices.push(fault('mpsNoObjective'));

    const [rowLower, rowUpper] = [0, 1].map(() => new Float64Array(this.rowKinds.length));
    this.rowKinds.forEach((kind, row) => {
      const rhs = this.given.RHS.get(row) ?? 0;
      const range = this.given.RANGES.get(row) ?? (kind === 'E' ? 0 : Infinity);
      const extendsDown = kind === 'L' || (kind === 'E' && range < 0);
      const width = Math.abs(range);
      if (!Number.isFinite(rhs)) [rowLower[row], rowUpper[row]] = [-Infinity, Infinity];
      else [rowLower[row], rowUpper[row]] = extendsDown ? [rhs - width, rhs] : [rhs, rhs + width];
    });
    const problem: LpProblem = {
      sense: this.sense,
      offset: 0 - (this.given.RHS.get(OBJECTIVE) ?? 0),
      cost: Float64Array.from(this.cost),
      matrix: this.collector.finish(),
      rowLower,
      rowUpper,
      columnLower: Float64Array.from(this.lower, (lower, column) =>
        Number.isNaN(lower) ? (this.upper[column] < 0 ? -Infinity : 0) : lower,
      ),
      columnUpper: Float64Array.from(this.upper),
      rowNames: this.rowNames.map(readable),
      columnNames,
    };
    return { problem, notices };
  }

  private openColumn(name: string): void {
    if (this.openName !== undefined) this.collector?.closeColumn();
    if (this.inIntegers) this.integers.add(this.columns.size);
    this.columns.set(name, this.columns.size);
    this.cost.push(0);
    this.lower.push(NaN);
    this.upper.push(Infinity);
    [this.openName, this.openHasCost] = [name, false];
  }

  /** The one or two pairs of a row and a number from field `from` on, without those of spare rows. */
  private pairsIn(fields: string[], from: number): Pair[] | Fault {
    const pairs: Pair[] = [];
    for (let at = from; at < fields.length; at += 2) {
      const [row, value] = [this.rows.get(fields[at]), numberIn(fields[at + 1])];
      if (row === undefined) return fault('mpsUnknownRow', fields[at]);
      if (Number.isNaN(value)) return fault('mpsNotNumber', fields[at + 1]);
      if (row === pairs[0]?.row) return fault('mpsEntryTwice', fields[at]);
      if (row !== SPARE) pairs.push({ row, value, at });
    }
    return pairs;
  }

  /** A file may carry alternative sets of values. The first is used. */
  private isFirstSet(section: SetSection, name: string): boolean {
    if (!this.firstSets.has(section)) this.firstSets.set(section, detached(name));
    if (this.firstSets.get(section) === name) return true;
    if (!this.notices.has(section)) this.notices.set(section, fault('mpsOtherSet', name, { section }));
    return false;
  }
}

function widened(value: number): number {
  return Math.abs(value) >= INFINITE ? value * Infinity : value;
}
