import Papa from 'papaparse';
import { refuse } from '@/lib/faults';
import { decodeText, unpack } from '../text';

export const MOST_BYTES = 20 * 2 ** 20;
const MOST_ROWS = 100_000;
/** Room for titles and totals around the most rows. */
const EXTRA_ROWS = 50;
const DELIMITERS = [',', ';', '\t', '|'];

export interface Row {
  /** As a spreadsheet would number it, from 1. */
  number: number;
  cells: string[];
}

/** The rows that hold anything. `isHeader` picks the delimiter: the right one is the one that reveals the most headers. */
export function readCsv(bytes: Uint8Array, isHeader: (cell: string) => boolean): Row[] {
  const text = decodeText(unpack(bytes, MOST_BYTES)).replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
  const headersWith = (delimiter: string): number =>
    Math.max(
      0,
      ...Papa.parse<string[]>(text.slice(0, 50_000), { delimiter, preview: EXTRA_ROWS }).data.map(
        (cells) => cells.filter(isHeader).length,
      ),
    );
  const delimiter = DELIMITERS.reduce((best, other) => (headersWith(other) > headersWith(best) ? other : best));

  const rows: Row[] = [];
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step: ({ data, errors }) => {
      number++;
      if (errors.length > 0) refuse('brokenQuotes', { row: number });
      const cells = data.map(clean);
      if (cells.some((cell) => cell !== '')) rows.push({ number, cells });
      if (rows.length > MOST_ROWS + EXTRA_ROWS) refuse('tooManyRows', { values: { limit: MOST_ROWS } });
    },
  });
  return rows.length > 0 ? rows : refuse('emptyFile');
}

/** Drops what a person cannot see in a cell, full-width forms, and Excel's ="…" guard for leading zeros. */
function clean(cell: string): string {
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^"([^"]*)"$/, '$1$2')
    .normalize('NFC');
}
