import type * as z from 'zod';
import { type Fault, type FieldName, InputError, parseInput, refuse, shorten } from '@/lib/faults';
import { roundTo } from '@/lib/numbers';
import { type Row, readCsv } from './csv';
import { dateOrderOf, parseDate } from './dates';
import { type Column, type ColumnSpec, Headers, UNIT_WORD } from './headers';
import { decimalMarkOf, parseNumber, splitUnit } from './numbers';

/** Factors to the field's own unit. The empty name is the unit of a bare number. */
export type Units = Record<string, number>;

/** One row's cells, by field. A blank or absent cell reads as undefined; a bad one is noted, and does too. */
export interface Cells<Field> {
  text(field: Field): string | undefined;
  /** The unit written in the cell, or else in its header. */
  unit(field: Field): string | undefined;
  /** Without `units`, any unit is passed over. A converted value is rounded to `decimals`. */
  number(field: Field, units?: Units, decimals?: number): number | undefined;
  date(field: Field): string | undefined;
}

export interface TableSpec<Field extends FieldName, Value> {
  columns: Record<Field, ColumnSpec & { numeric?: boolean }>;
  read(cells: Cells<Field>): Record<string, unknown>;
  schema: z.ZodType<Value>;
}

export interface Table<Value> {
  records: Value[];
  /** The row of each record, by id. */
  rows: Map<string, number>;
  /** What was assumed or passed over, for the user to know. */
  notices: Fault[];
}

const TOTAL = /^(grand |sub)?(totals?|sum):?$/i;
const MOST_FAULTS = 100;
const BLANKS = new Set(['', '-', '–', '—', 'n/a', 'null']);

/** Every record of a CSV file, or an InputError that lists each bad cell. */
export function readTable<Field extends FieldName, Value extends { id: string }>(
  bytes: Uint8Array,
  spec: TableSpec<Field, Value>,
): Table<Value> {
  const headers = new Headers(spec.columns);
  const all = readCsv(bytes, (cell) => headers.match(cell) !== undefined);
  const { header, columns, ignored } = headers.locate(all);
  const required = (Object.keys(columns) as Field[]).filter((field) => spec.columns[field].required);
  // A complete row is a record, even if someone named it "Total".
  const isTotal = ({ cells }: Row): boolean =>
    TOTAL.test(cells.find((cell) => cell !== '') ?? '') &&
    required.some((field) => !cells[columns[field]?.index ?? -1]);
  const unitsRow = all[all.indexOf(header) + 1];
  if (unitsRow && takeUnits(unitsRow, Object.values<Column>(columns as Record<Field, Column>)))
    all.splice(all.indexOf(unitsRow), 1);
  const body = all.filter(
    (row) => row.number > header.number && !isTotal(row) && String(row.cells) !== String(header.cells),
  );
  if (body.length === 0) refuse('noRows');

  const cellsOf = cellReader(spec, columns, body);
  const table: Table<Value> = { records: [], rows: new Map(), notices: [] };
  const faults: Fault[] = [];
  for (const row of body) {
    const found: Fault[] = [];
    try {
      // An unquoted decimal comma shifts every later cell, and the row may still look sound.
      if (row.cells.slice(header.cells.length).some((cell) => cell !== '')) refuse('tooManyCells');
      const record = parseInput(spec.schema, spec.read(cellsOf(row, found)));
      const other = table.rows.get(record.id);
      if (other !== undefined) refuse('repeatedId', { values: { id: record.id, other } });
      table.rows.set(record.id, row.number);
      table.records.push(record);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      found.push(...error.faults.filter((fault) => !found.some(({ field }) => field === fault.field)));
    }
    faults.push(...found.map((fault) => ({ ...fault, row: row.number })));
    if (faults.length >= MOST_FAULTS)
      throw new InputError([...faults, { code: 'moreFaults', values: { row: row.number } }]);
  }
  if (faults.length > 0) throw new InputError(faults);
  if (ignored.length > 0)
    table.notices.push({ code: 'ignoredColumns', values: { names: ignored.map(shorten).join(', ') } });
  return table;
}

/** Gives the columns their units from a row below the header, if that row holds nothing else. */
function takeUnits({ cells }: Row, columns: Column[]): boolean {
  const units = cells.map((cell) => cell.toLowerCase().replace(/^[([]|[)\]]$/g, ''));
  if (!units.every((unit) => BLANKS.has(unit) || UNIT_WORD.test(unit))) return false;
  for (const column of columns) if (UNIT_WORD.test(units[column.index] ?? '')) column.unit = units[column.index];
  return true;
}

function cellReader<Field extends FieldName>(
  spec: TableSpec<Field, unknown>,
  columns: Partial<Record<Field, Column>>,
  body: Row[],
): (row: Row, faults: Fault[]) => Cells<Field> {
  const cellAt = (row: Row, field: Field): string => row.cells[columns[field]?.index ?? -1] ?? '';
  const columnOf = (field: Field): string[] => body.map((row) => cellAt(row, field));
  const fields = Object.keys(columns) as Field[];
  const numeric = fields.filter((field) => spec.columns[field].numeric);
  // A column that does not show its decimal mark takes the one that the rest of the file shows.
  const fileMark = decimalMarkOf(numeric.flatMap(columnOf));
  const marks = new Map(numeric.map((field) => [field, decimalMarkOf(columnOf(field)) ?? fileMark]));
  const dateOrders = new Map<Field, ReturnType<typeof dateOrderOf>>();

  return (row, faults) => {
    const text = (field: Field): string | undefined =>
      BLANKS.has(cellAt(row, field).toLowerCase()) ? undefined : cellAt(row, field);
    const unit = (field: Field): string | undefined =>
      splitUnit(cellAt(row, field))?.unit || columns[field]?.unit || undefined;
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
    return {
      text,
      unit,
      number: (field, units, decimals = 6) =>
        parsed(field, (cell) => {
          const { digits } =
            splitUnit(cell.replace(/^\p{Sc} ?/u, '')) ?? refuse('notNumber', { values: { given: shorten(cell) } });
          const value = parseNumber(digits, marks.get(field));
          const name = unit(field) ?? '';
          if (units && !Object.hasOwn(units, name)) refuse('unknownUnit', { values: { given: shorten(name) } });
          // Nine decimals undo the binary noise that spreadsheets sometimes write out.
          return !units || units[name] === 1 ? roundTo(value, 9) : roundTo(value * units[name], decimals);
        }),
      date: (field) =>
        parsed(field, (cell) => {
          if (!dateOrders.has(field)) dateOrders.set(field, dateOrderOf(columnOf(field)));
          return parseDate(cell, dateOrders.get(field));
        }),
    };
  };
}
