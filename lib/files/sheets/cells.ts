import { refuse } from '@/lib/faults';
import { visibleText } from '../text';
import { MOST_ROWS } from './choices';

export interface Row {
  /** As a spreadsheet would number it, from 1. */
  number: number;
  /** As `cleanCell` leaves them. */
  cells: string[];
  /** True where a workbook holds a number, whose point is then surely a decimal point. */
  typed?: boolean[];
}

/** Only the rows that hold anything. */
export interface Sheet {
  name: string;
  rows: Row[];
  hidden?: boolean;
}

/** Room for titles and totals around the most rows. */
const EXTRA_ROWS = 1000;
const BLANKS = new Set(['', '-', '–', '—', 'n/a', 'null']);
const RUNS_AS_FORMULA = /^[=+\-@＝＋－＠]/;

export function limitRows(count: number, extra = EXTRA_ROWS): void {
  if (count > MOST_ROWS + extra) refuse('tooManyRows', { values: { limit: MOST_ROWS } });
}

function tidy(cell: string): string {
  if (/^[\w.,/]*$/.test(cell) && cell.length > 4) return cell;
  const text = visibleText(cell);
  return BLANKS.has(text.toLowerCase()) ? '' : text;
}

function needsGuard(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return RUNS_AS_FORMULA.test(bare) || (bare !== '' && tidy(bare) !== bare);
}

/** An apostrophe before text that needs one is a guard, as in a spreadsheet, and the rest is taken as it stands. */
export function cleanCell(cell: string): string {
  return cell.startsWith("'") && needsGuard(cell) ? cell.slice(1) : tidy(cell);
}

/** Text for a CSV file that no spreadsheet runs as a formula, and that `cleanCell` gives back exactly. */
export function guardForCsv(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

/** A workbook marks its text as text, so only what `cleanCell` would change needs a guard. */
export function guardForWorkbook(text: string): string {
  // A workbook reads _x0041_ as the letter A unless its underscore is escaped in the same way.
  return (cleanCell(text) === text ? text : `'${text}`).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}
