import type { FieldName } from '@/lib/faults';
import { largest, letterOf } from '@/lib/numbers';
import { MESSAGES } from '@/messages';
import type { Row, Sheet } from './cells';
import type { Mapping } from './choices';
import { splitUnit } from './numbers';
import { fold, UNITS, type Units } from './vocabulary';

export interface ColumnSpec {
  /** Headers that mean this column, separated by commas. The earlier wins when a file has two. */
  names: string;
  required?: boolean;
  /** For a number: the units that it may come in. */
  units?: Units;
}

export interface Column<Field> {
  index: number;
  /** Unique within its sheet. A column with no header goes by its letter. */
  header: string;
  field: Field | null;
  /** From a header such as "Weight (t)" or "Width, mm"; empty when it names none. */
  unit: string;
}

/** A sheet's table: its header row, if it has one, and what lies below. */
export interface Located<Field> {
  name: string;
  header?: Row;
  columns: Column<Field>[];
  body: Row[];
}

const HEADER_ROWS = 30;
const LONGEST_HEADER = 100;

/** Finds a table's header row among any titles, and the field for each column. */
export class Headers<Field extends FieldName> {
  private readonly known = new Map<string, { field: Field; rank: number }>();

  constructor(specs: Record<Field, ColumnSpec>) {
    for (const field of Object.keys(specs) as Field[]) {
      specs[field].names.split(',').forEach((name, rank) => {
        if (!this.known.has(fold(name))) this.known.set(fold(name), { field, rank });
      });
    }
    // An export in any language must import again.
    for (const field of Object.keys(specs) as Field[])
      for (const name of Object.values(MESSAGES).map(({ fields }) => fold(fields[field])))
        if (!this.known.has(name)) this.known.set(name, { field, rank: 0 });
  }

  /** `Weight`, `weight_kg`, `Weight (kg)` and `Weight, kg` all name one field, the last three with a unit. */
  match(header: string): { field: Field; rank: number; unit: string } | undefined {
    if (header.length > LONGEST_HEADER) return undefined;
    const words = header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
    const [, beforeBracket, bracketed] = /^(.*?) ?[([,] ?([^()[\]]*)[)\]]?[ *:]*$/.exec(header) ?? [];
    const [, beforeUnit, lastWord = ''] = /^(.+?)(?: in| в)?[ _/.-]+(\p{L}+)\.?$/u.exec(words) ?? [];
    const splits: [name: string | undefined, unit: string][] = [
      [beforeBracket, bracketed],
      // A header that is a unit, such as "Tonnes", is its own.
      [header, UNITS.find(header) ?? ''],
      [UNITS.find(lastWord) && beforeUnit, lastWord],
    ];
    for (const [name, unit] of splits) {
      const found = name && this.known.get(fold(name));
      if (found) return { ...found, unit: UNITS.read(unit.toLowerCase()) ?? '' };
    }
    // "Марка / Grade"
    const [first, ...others] = header.split(' / ');
    return others.length > 0 ? (this.match(others.join(' / ')) ?? this.match(first)) : undefined;
  }

  /** How many fields the row names. */
  matchesIn({ cells }: Row): number {
    return new Set(cells.flatMap((cell) => this.match(cell)?.field ?? [])).size;
  }

  locate({ name, rows }: Sheet): Located<Field> {
    const header = this.headerOf(rows.slice(0, HEADER_ROWS));
    const body = header ? rows.slice(rows.indexOf(header) + 1) : rows;
    const width = header?.cells.length ?? largest(rows.map(({ cells }) => cells.length));
    const titles = Array.from({ length: width }, (_, index) => header?.cells[index].slice(0, LONGEST_HEADER) ?? '');
    const matches = titles.map((title) => this.match(title));
    const columns = titles.map((title, index): Column<Field> => {
      const found = matches[index];
      const outranked = matches.some((other) => other && other.field === found?.field && other.rank < found.rank);
      const unique = title !== '' && titles.indexOf(title) === index;
      return {
        index,
        header: unique ? title : `${title} [${letterOf(index)}]`.trim(),
        field: found && !outranked ? found.field : null,
        unit: found?.unit ?? '',
      };
    });
    const hasUnitsRow = body[0]?.cells.every((cell) => cell === '' || UNITS.find(cell));
    if (hasUnitsRow)
      for (const column of columns) column.unit = UNITS.find(body[0].cells[column.index] || '-') ?? column.unit;
    const isUsed = ({ index }: Column<Field>): boolean =>
      titles[index] !== '' || body.some(({ cells }) => cells[index]);
    return { name, header, columns: columns.filter(isUsed), body: hasUnitsRow ? body.slice(1) : body };
  }

  /** The row that names the most fields. Failing that, a full row with no number in it, whose columns the user can name. */
  private headerOf(rows: Row[]): Row | undefined {
    const matches = rows.map((row) => this.matchesIn(row));
    if (largest(matches) >= 2) return rows[matches.indexOf(largest(matches))];
    const filled = rows.map(({ cells }) => cells.filter(Boolean).length);
    const first = rows.find((_, at) => filled[at] > largest(filled) / 2);
    return first?.cells.some((cell) => splitUnit(cell)?.unit === '') ? undefined : first;
  }
}

/** Equal for files with the same headers, in any order. */
export function signatureOf(columns: Pick<Mapping[number], 'header'>[]): string {
  return JSON.stringify(columns.map(({ header }) => header.toLowerCase()).sort());
}
