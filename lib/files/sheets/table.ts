import type * as z from 'zod';
import { type Fault, type FieldName, InputError, inEnglish, parseInput, refuse, shorten } from '@/lib/faults';
import { largest, sum } from '@/lib/numbers';
import { MESSAGES } from '@/messages';
import { CellReader, type Cells } from './cell-reader';
import { limitRows, type Row, type Sheet } from './cells';
import type { Choices, CodePage, Mapping, Question } from './choices';
import { sortRows } from './filler-rows';
import { type Column, type ColumnSpec, Headers, type Located, signatureOf } from './headers';
import { openSource } from './source';
import { fold } from './vocabulary';

export interface TableSpec<Field extends FieldName, Value> {
  columns: Record<Field, ColumnSpec>;
  /** The columns of the other kinds of table, to tell a workbook's sheets apart. */
  others?: Record<string, ColumnSpec>[];
  /** Corrects what the headers suggest one by one, in the light of each other. */
  adjust?(columns: Column<Field>[]): void;
  read(cells: Cells<Field>): Record<string, unknown>;
  schema: z.ZodType<Value>;
  /** What `read` assumed. */
  notices?(): Fault[];
}

/** All that is known of a file, sound or not. */
export interface Reading<Value> {
  encoding?: CodePage;
  sheets: { name: string; rows: number; used: boolean }[];
  columns: (Mapping[number] & { samples: string[] })[];
  /** The columns follow a mapping kept from an earlier file. */
  remembered: boolean;
  /** The fields that a column may be read as. */
  fields: { name: string; required: boolean; units: string[] }[];
  questions: Question[];
  faults: Fault[];
  /** What was assumed or passed over, for the user to know. */
  notices: Fault[];
  records: Value[];
  /** The row of each record, by id. */
  rows: Map<string, number>;
}

export interface ReadOptions {
  choices?: Choices;
  /** Mappings that users have corrected, by `signatureOf` their headers. */
  remembered?: Map<string, Mapping>;
}

const MOST_FAULTS = 500;
const SAMPLES = 3;

/** Reads as much as it can. It throws only when the file is no table at all. */
export async function examineTable<Field extends FieldName, Value extends { id: string }>(
  bytes: Uint8Array,
  spec: TableSpec<Field, Value>,
  { choices = {}, remembered }: ReadOptions = {},
): Promise<Reading<Value>> {
  const headers = new Headers(spec.columns);
  const source = await openSource(bytes, (cell) => headers.match(cell) !== undefined, choices.encoding);
  const fields = Object.keys(spec.columns) as Field[];
  const required = fields.filter((field) => spec.columns[field].required);
  const used = chooseSheets(source.sheets, headers, spec, choices.sheets);
  const reading: Reading<Value> = {
    encoding: source.codePage,
    sheets: source.sheets.map((sheet) => ({ name: sheet.name, rows: sheet.rows.length, used: used.includes(sheet) })),
    columns: [],
    remembered: false,
    fields: fields.map((name) => ({
      name,
      required: required.includes(name),
      units: Object.keys(spec.columns[name].units ?? {}),
    })),
    questions: source.rivals
      ? [{ about: 'encoding', field: '', example: source.rivals[0][1], readings: source.rivals }]
      : [],
    faults: source.rivals
      ? [
          {
            code: 'ambiguousEncoding',
            values: { readings: source.rivals.map(([page, word]) => `“${word}” in ${page}`).join(', ') },
          },
        ]
      : [],
    notices: [],
    records: [],
    rows: new Map(),
  };

  const tables = used.map((sheet) => headers.locate(sheet));
  for (const { columns, body } of tables) {
    spec.adjust?.(columns);
    for (const { header, index, field, unit } of columns) {
      const samples = body.slice(0, 50).flatMap(({ cells }) => (cells[index] ? shorten(cells[index]) : []));
      if (!reading.columns.some((known) => known.header === header))
        reading.columns.push({ header, field, unit, samples: samples.slice(0, SAMPLES) });
    }
  }
  const kept = choices.columns ? undefined : remembered?.get(signatureOf(reading.columns));
  reading.remembered = kept !== undefined;
  for (const column of [...reading.columns, ...tables.flatMap(({ columns }) => columns)]) {
    const given = (choices.columns ?? kept)?.find(({ header }) => header.toLowerCase() === column.header.toLowerCase());
    if (given)
      Object.assign(column, { field: fields.find((field) => field === given.field) ?? null, unit: given.unit });
  }

  const sorted = tables.map((table) => sortRows(table, required));
  limitRows(
    sum(sorted, ({ records }) => records.length),
    0,
  );
  tables.forEach((table, at) => {
    const sheet = source.sheets.length > 1 ? table.name : undefined;
    const faults = faultsOfColumns(table, required);
    if (faults.length === 0) readRows(table, sorted[at].records, spec, choices, reading, faults);
    reading.faults.push(...faults.map((fault) => ({ ...fault, sheet })));
    const notes = sorted[at].notes.map(
      ({ number, cells }) => `${number} (${shorten(cells.filter(Boolean).join(' '))})`,
    );
    if (notes.length > 0)
      reading.notices.push({
        code: 'rowsPassedOver',
        sheet,
        values: { rows: notes.slice(0, 10).join(', '), count: notes.length },
      });
  });
  if (reading.faults.length === 0 && reading.records.length === 0) reading.faults.push({ code: 'noRows' });
  reading.notices.push(...unusedParts(reading), ...(spec.notices?.() ?? []));
  return reading;
}

/** Every record of a file, or an InputError that lists each bad cell. */
export async function readTable<Field extends FieldName, Value extends { id: string }>(
  bytes: Uint8Array,
  spec: TableSpec<Field, Value>,
  options?: ReadOptions,
): Promise<Reading<Value>> {
  const reading = await examineTable(bytes, spec, options);
  if (reading.faults.length > 0) throw new InputError(reading.faults);
  return reading;
}

/** Every visible sheet that has the needed columns and is no more like another kind of table; or else the likeliest one. */
function chooseSheets<Field extends FieldName>(
  sheets: Sheet[],
  headers: Headers<Field>,
  spec: TableSpec<Field, unknown>,
  chosen?: string[],
): Sheet[] {
  if (chosen) return sheets.filter(({ name }) => chosen.includes(name));
  if (sheets.length === 1) return sheets;
  const likeness = (columns: Record<string, ColumnSpec>, sheet: Sheet): number => {
    const found = new Set(
      new Headers(columns as Record<FieldName, ColumnSpec>)
        .locate({ ...sheet, rows: sheet.rows.slice(0, 40) })
        .columns.map(({ field }) => field),
    );
    const needed = Object.keys(columns).filter((field) => columns[field].required);
    return needed.every((field) => found.has(field as FieldName))
      ? found.size - Number(found.has(null)) + needed.length / 10
      : 0;
  };
  const fitting = sheets.filter((sheet) => {
    const own = sheet.hidden ? 0 : likeness(spec.columns, sheet);
    return own > 0 && (spec.others ?? []).every((other) => likeness(other, sheet) <= own);
  });
  if (fitting.length > 0) return fitting;
  const matches = sheets.map(({ rows }) => largest(rows.slice(0, 40).map((row) => headers.matchesIn(row))));
  return [sheets[matches.indexOf(largest(matches))]];
}

function faultsOfColumns<Field extends FieldName>({ header, columns }: Located<Field>, required: Field[]): Fault[] {
  const row = header?.number;
  if (columns.every(({ field }) => field === null))
    return [{ code: 'noHeader', values: { names: required.map((field) => inEnglish(`fields.${field}`)).join(', ') } }];
  const repeated = columns.flatMap(({ field, header: second }): Fault[] => {
    const first = columns.find((other) => other.field === field)?.header ?? second;
    return field !== null && first !== second ? [{ code: 'repeatedColumn', row, values: { first, second } }] : [];
  });
  const missing = required.filter((field) => !columns.some((column) => column.field === field));
  return [...repeated, ...missing.map((field): Fault => ({ code: 'missingColumn', row, field }))];
}

function readRows<Field extends FieldName, Value extends { id: string }>(
  { header, columns }: Located<Field>,
  rows: Row[],
  spec: TableSpec<Field, Value>,
  choices: Choices,
  reading: Reading<Value>,
  faults: Fault[],
): void {
  const reader = new CellReader(spec.columns, columns, rows, choices, reading.questions);
  for (const row of rows) {
    const found: Fault[] = [];
    try {
      // An unquoted decimal comma shifts every later cell, and the row may still look sound.
      if (header && !row.typed && row.cells.slice(header.cells.length).some(Boolean)) refuse('tooManyCells');
      const record = parseInput(spec.schema, spec.read(reader.cellsOf(row, found)));
      const other = reading.rows.get(record.id);
      if (other !== undefined) refuse('repeatedId', { values: { id: record.id, other } });
      reading.rows.set(record.id, row.number);
      if (found.length === 0) reading.records.push(record);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      found.push(...error.faults.filter((fault) => !found.some(({ field }) => field === fault.field)));
    }
    faults.push(...found.map((fault) => ({ ...fault, row: row.number })));
    if (reading.faults.length + faults.length >= MOST_FAULTS)
      return void faults.push({ code: 'moreFaults', values: { row: row.number } });
  }
}

/** Columns that an export adds to a record's own, and that nobody expects to be read. */
const DERIVED = new Set(
  Object.values(MESSAGES)
    .flatMap(({ common, orders, coils, products, strips }) => [
      ...[common.status, orders.pipeLength, orders.pipeWeight, orders.stillOpen, coils.free, coils.remnantOf],
      ...[products.suggested, products.kgPerMetre, strips.fromCoil],
    ])
    .map(fold),
);

function unusedParts({ columns, sheets }: Reading<unknown>): Fault[] {
  const names = columns
    .filter(({ field, header }) => !field && !DERIVED.has(fold(header.replace(/\(.*/, ''))))
    .map(({ header }) => header);
  const skipped = sheets.filter(({ used }) => !used).map(({ name }) => name);
  return [
    ...(names.length > 0
      ? [{ code: 'ignoredColumns' as const, values: { names: names.map(shorten).join(', ') } }]
      : []),
    ...(skipped.length > 0 ? [{ code: 'ignoredSheets' as const, values: { names: skipped.join(', ') } }] : []),
  ];
}
