import { type Fault, type FieldName, InputError, inEnglish, refuse } from '@/lib/faults';
import type { Row } from './csv';

export interface ColumnSpec {
  /** Headers that mean this column, in lower case. The earlier wins when a file has two. */
  names: string[];
  required?: boolean;
}

export interface Column {
  index: number;
  header: string;
  /** From a header such as "Weight (t)" or "Width, mm". */
  unit: string;
}

const HEADER_ROWS = 30;
const UNITS = 'mm|cm|m|in|kg|t|mt|tonnes|lb|lbs|pcs|ft';
export const UNIT_WORD = new RegExp(`^(${UNITS})$`);
const ENDS_IN_UNIT = new RegExp(`^(.+?)(?: in)? (${UNITS})$`);

const wordsOf = (text: string): string =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/** Finds a table's header row among any titles, and the column for each field. */
export class Headers<Field extends FieldName> {
  private readonly known = new Map<string, { field: Field; rank: number }>();

  constructor(private readonly specs: Record<Field, ColumnSpec>) {
    for (const field of this.fields) {
      specs[field].names.forEach((name, rank) => {
        this.known.set(name.replaceAll(' ', ''), { field, rank });
      });
    }
  }

  /** `Weight`, `weight_kg`, `Weight (kg)` and `Weight, kg` all name one field, the last three with a unit. */
  match(header: string): { field: Field; rank: number; unit: string } | undefined {
    const [, name = header, unit = ''] = /^(.*?) ?[([,] ?([^()[\]]*)[)\]]?$/.exec(header) ?? [];
    const whole = this.known.get(wordsOf(name).replaceAll(' ', ''));
    if (whole) return { ...whole, unit: unit.toLowerCase() };
    const [, start = '', lastWord = ''] = ENDS_IN_UNIT.exec(wordsOf(header)) ?? [];
    const withUnit = this.known.get(start.replaceAll(' ', ''));
    return withUnit && { ...withUnit, unit: lastWord };
  }

  locate(rows: Row[]): { header: Row; columns: Partial<Record<Field, Column>>; ignored: string[] } {
    const matchesIn = (row: Row): number => row.cells.filter((cell) => this.match(cell)).length;
    const header = rows.slice(0, HEADER_ROWS).reduce((best, row) => (matchesIn(row) > matchesIn(best) ? row : best));
    const required = this.fields.filter((field) => this.specs[field].required);
    if (matchesIn(header) === 0)
      refuse('noHeader', { values: { names: required.map((field) => inEnglish(`fields.${field}`)).join(', ') } });

    const columns: Partial<Record<Field, Column & { rank: number }>> = {};
    const faults: Fault[] = [];
    header.cells.forEach((cell, index) => {
      const found = this.match(cell);
      if (!found) return;
      const rival = columns[found.field];
      if (rival?.rank === found.rank)
        faults.push({ code: 'repeatedColumn', row: header.number, values: { first: rival.header, second: cell } });
      if (!rival || found.rank < rival.rank)
        columns[found.field] = { index, header: cell, unit: found.unit, rank: found.rank };
    });
    for (const field of required)
      if (!columns[field]) faults.push({ code: 'missingColumn', row: header.number, field });
    if (faults.length > 0) throw new InputError(faults);
    const used = new Set(this.fields.map((field) => columns[field]?.index));
    return { header, columns, ignored: header.cells.filter((cell, index) => cell !== '' && !used.has(index)) };
  }

  private get fields(): Field[] {
    return Object.keys(this.specs) as Field[];
  }
}
