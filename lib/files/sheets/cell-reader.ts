import { type Fault, InputError, refuse, shorten } from '@/lib/faults';
import { roundTo } from '@/lib/numbers';
import type { Row } from './cells';
import { type Choices, DATE_ORDERS, type DateOrder, DECIMAL_MARKS, type DecimalMark, type Question } from './choices';
import { dateOrderOf, parseDate } from './dates';
import type { Column, ColumnSpec } from './headers';
import { decimalMarkOf, parseNumber, splitFraction, splitUnit } from './numbers';
import { ANSWERS, UNITS } from './vocabulary';

/** One row's cells, by field. A blank or absent cell reads as undefined; a bad one is noted, and does too. */
export interface Cells<Field> {
  header(field: Field): string | undefined;
  text(field: Field): string | undefined;
  /** The unit written in the cell, and the one in its header. */
  units(field: Field): [inCell?: string, inHeader?: string];
  /** As written, whatever its unit. */
  amount(field: Field): number | undefined;
  /** In the field's own unit. A converted value is rounded to `decimals`. */
  number(field: Field, decimals?: number): number | undefined;
  date(field: Field): string | undefined;
  answer(field: Field): boolean | undefined;
}

const CURRENCY = /^(\p{Sc}|[A-Z]{3}) ?(?=\d)/u;

/** Reads one sheet's cells. What the sheet leaves open goes into `questions`, and its cells read as faults until it is answered. */
export class CellReader<Field extends string> {
  private readonly columns: Map<Field | null, Column<Field>>;
  private readonly marks = new Map<Field, DecimalMark | undefined>();
  private readonly dateOrders = new Map<Field, DateOrder | undefined>();
  private readonly sheetMark?: DecimalMark;

  constructor(
    private readonly specs: Record<Field, ColumnSpec>,
    columns: Column<Field>[],
    private readonly rows: Row[],
    private readonly choices: Choices,
    private readonly questions: Question[],
  ) {
    this.columns = new Map(columns.map((column) => [column.field, column]));
    const numeric = columns.flatMap(({ field }) => (field && specs[field].units ? field : []));
    const written = numeric.map((field) => this.written(field).map((cell) => cell.replace(CURRENCY, '')));
    for (const [at, field] of numeric.entries()) this.marks.set(field, decimalMarkOf(written[at]));
    this.sheetMark = decimalMarkOf(written.flat());
  }

  cellsOf(row: Row, faults: Fault[]): Cells<Field> {
    const indexOf = (field: Field): number => this.columns.get(field)?.index ?? -1;
    const text = (field: Field): string | undefined => row.cells[indexOf(field)] || undefined;
    const parsed = <T>(field: Field, parse: (cell: string) => T): T | undefined => {
      try {
        const cell = text(field);
        return cell === undefined ? undefined : parse(cell);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push({ ...error.faults[0], field });
        return undefined;
      }
    };
    const units: Cells<Field>['units'] = (field) => {
      const cell = text(field) ?? '';
      const inCell = /\d$/.test(cell) ? undefined : (splitFraction(cell) ?? splitUnit(cell))?.unit;
      return [UNITS.read(inCell || undefined), this.columns.get(field)?.unit || undefined];
    };
    const amountIn = (field: Field, cell: string): number => {
      if (/^\d+$/.test(cell)) return Number(cell);
      const fraction = units(field).includes('in') && splitFraction(cell);
      if (fraction) return fraction.value;
      const { digits } =
        splitUnit(cell.replace(CURRENCY, '')) ?? refuse('notNumber', { values: { given: shorten(cell) } });
      // Nine decimals undo the binary noise that spreadsheets sometimes write out.
      return roundTo(parseNumber(digits, row.typed?.[indexOf(field)] ? '.' : this.markFor(field, digits)), 9);
    };
    return {
      header: (field) => this.columns.get(field)?.header,
      text,
      units,
      amount: (field) => parsed(field, (cell) => amountIn(field, cell)),
      number: (field, decimals = 6) =>
        parsed(field, (cell) => {
          const value = amountIn(field, cell);
          const known = this.specs[field].units ?? {};
          const [inCell, unit = Object.keys(known)[0]] = units(field);
          const name = inCell ?? unit;
          if (!Object.hasOwn(known, name)) refuse('unknownUnit', { values: { given: shorten(name) } });
          return known[name] === 1 ? value : roundTo(value * known[name], decimals);
        }),
      date: (field) => parsed(field, (cell) => parseDate(cell, this.dateOrderFor(field, cell))),
      answer: (field) =>
        parsed(
          field,
          (cell) =>
            (ANSWERS.find(cell) ?? refuse('notOneOf', { values: { given: shorten(cell), options: 'yes, no' } })) ===
            'yes',
        ),
    };
  }

  /** The column's cells that a person typed as text. */
  private written(field: Field): string[] {
    const index = this.columns.get(field)?.index ?? -1;
    return this.rows.flatMap(({ cells, typed }) => (cells[index] && !typed?.[index] ? cells[index] : []));
  }

  /** One file has one decimal mark, so a column that does not show it takes that of the others. The user may overrule this. */
  private markFor(field: Field, digits: string): DecimalMark | undefined {
    const shown = this.marks.get(field);
    if (shown || decimalMarkOf([digits]) || !/^[+-]?\d+[.,]\d{3}$/.test(digits)) return shown;
    const { decimalMarks: given = {} } = this.choices;
    const answer = given[field] ?? given['*'] ?? this.sheetMark;
    this.ask('decimalMarks', field, digits, answer, () =>
      DECIMAL_MARKS.map((mark) => [mark, String(parseNumber(digits, mark))]),
    );
    return answer;
  }

  private dateOrderFor(field: Field, cell: string): DateOrder | undefined {
    if (!this.dateOrders.has(field)) this.dateOrders.set(field, dateOrderOf(this.written(field)));
    const shown = this.dateOrders.get(field);
    if (shown || !/^\d{1,2}[-/.]/.test(cell)) return shown;
    const { dateOrders: given = {} } = this.choices;
    const answer = given[field] ?? given['*'] ?? (/^\d+\./.test(cell) ? 'day-first' : undefined);
    const readings = DATE_ORDERS.map((order): [string, string] => [order, parseDate(cell, order)]);
    if (readings[0][1] !== readings[1][1]) this.ask('dateOrders', field, cell, answer, () => readings);
    return answer;
  }

  private ask(
    about: Question['about'],
    field: Field,
    example: string,
    answer: string | undefined,
    readings: () => Question['readings'],
  ): void {
    const asked = this.questions.find((question) => question.field === field);
    if (!asked) this.questions.push({ about, field, example, answer, readings: readings() });
    else if (answer === undefined) asked.answer = undefined;
  }
}
