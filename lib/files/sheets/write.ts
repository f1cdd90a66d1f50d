import Papa from 'papaparse';
import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { largest } from '@/lib/numbers';
import { guardForCsv, guardForWorkbook } from './cells';
import type { OutputCell, OutputSheet } from './output';

const WIDEST_COLUMN = 60;
const ROWS_MEASURED = 200;

/** With a byte-order mark, without which Excel misreads all but English. */
export function writeCsv({ header, rows }: OutputSheet): Uint8Array {
  const textOf = (cell: OutputCell): string => {
    if (typeof cell === 'string') return guardForCsv(cell);
    // Three decimals could be taken for a thousands separator.
    if (typeof cell === 'number') return String(cell).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
    return cell?.day ?? '';
  };
  const lines = [header, ...rows].map((cells) => cells.map(textOf));
  // Where the list separator is a semicolon, an unquoted one would start a new cell, and that cell could be a formula.
  return Buffer.from(`\ufeff${Papa.unparse(lines, { quotes: (cell: string) => /[;\t]/.test(cell) })}\r\n`);
}

export function writeWorkbook(sheets: OutputSheet[]): Promise<Uint8Array> {
  const cellOf = (cell: OutputCell): Cell => {
    if (typeof cell === 'string') return cell === '' ? null : { type: String, value: guardForWorkbook(cell) };
    return cell === null || typeof cell === 'number'
      ? cell
      : { type: Date, value: new Date(cell.day), format: 'yyyy-mm-dd' };
  };
  const lengthOf = (cell: OutputCell): number => (typeof cell === 'object' ? 10 : String(cell).length);
  return writeExcelFile(
    sheets.map(({ name, header, rows }) => ({
      sheet: name.replace(/[[\]:*?/\\]/g, ' ').slice(0, 31),
      stickyRowsCount: 1,
      columns: header.map((title, at) => ({
        width:
          2 +
          Math.min(
            WIDEST_COLUMN,
            largest([title.length, ...rows.slice(0, ROWS_MEASURED).map((row) => lengthOf(row[at] ?? ''))]),
          ),
      })),
      data: [
        header.map((value): Cell => ({ value, fontWeight: 'bold', backgroundColor: '#EEF1F4' })),
        ...rows.map((row) => row.map(cellOf)),
      ],
    })),
  ).toBuffer();
}
