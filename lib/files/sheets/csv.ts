import Papa from 'papaparse';
import { refuse } from '@/lib/faults';
import { largest, sum } from '@/lib/numbers';
import { cleanCell, limitRows, type Row } from './cells';

/** With no header to go by, a tie goes to the one that is least likely to be part of a cell. */
const DELIMITERS = ['\t', ';', '|', ','];
const ROWS_SAMPLED = 50;

/** `isHeader` picks the delimiter: the right one reveals the most headers, or else splits the most rows. */
export function readCsv(raw: string, isHeader: (cell: string) => boolean): Row[] {
  const text = raw.replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
  const [{ delimiter }] = DELIMITERS.map((candidate) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 50_000), { delimiter: candidate, preview: ROWS_SAMPLED });
    const headers = largest(data.map((cells) => (cells.length > 1 ? cells.filter(isHeader).length : 0)));
    return { delimiter: candidate, headers, split: sum(data, (cells) => Number(cells.length > 1)) };
  }).sort((a, b) => b.headers - a.headers || b.split - a.split);

  const rows: Row[] = [];
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step: ({ data, errors }) => {
      number++;
      if (errors.length > 0) refuse('brokenQuotes', { row: number });
      if (data.some((cell) => cell !== '')) limitRows(rows.push({ number, cells: data }));
    },
  });
  return rows.map((row) => ({ ...row, cells: row.cells.map(cleanCell) })).filter(({ cells }) => cells.some(Boolean));
}
