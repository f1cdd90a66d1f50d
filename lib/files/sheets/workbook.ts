import * as xlsx from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel';
import { refuse } from '@/lib/faults';
import { cleanCell, limitRows, type Row, type Sheet } from './cells';
import { limitZip } from './zip-limits';

// Workbooks from before 1997, which some ERP systems still write, keep their text in a code page.
xlsx.set_cptable(codePages);

const MOST_COLUMNS = 500;

/** The sheets of an xlsx, xls or ods file, or of the HTML and XML that some systems save under those names. */
export function readWorkbook(content: Buffer | string): Sheet[] {
  const isText = typeof content === 'string';
  if (!isText && content[0] === 0x50) limitZip(content);
  let book: xlsx.WorkBook;
  try {
    const options = { dense: true, raw: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false };
    book = xlsx.read(content, { ...options, type: isText ? 'string' : 'buffer' });
  } catch (error) {
    return refuse(/password|encrypt/i.test(String(error)) ? 'lockedWorkbook' : 'brokenWorkbook');
  }
  const date1904 = book.Workbook?.WBProps?.date1904;
  return book.SheetNames.map((name, at) => ({
    name,
    rows: rowsOf(book.Sheets[name] ?? refuse('brokenWorkbook'), date1904),
    hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
  }));
}

function rowsOf(sheet: xlsx.WorkSheet, date1904?: boolean): Row[] {
  const grid: (xlsx.CellObject | undefined)[][] = sheet['!data'] ?? [];
  // A cell merged down over several rows is meant for each of them.
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    const end = Math.min(last.r, grid.length - 1);
    for (let row = first.r + 1; row <= end && first.c < MOST_COLUMNS; row++) {
      if (grid[row]?.some((cell) => cell?.v !== undefined)) grid[row][first.c] = grid[first.r]?.[first.c];
    }
  }
  const rows: Row[] = [];
  grid.forEach((source, at) => {
    const present = Array.from(source?.slice(0, MOST_COLUMNS) ?? []);
    const cells = present.map((cell) => (cell ? textOf(cell, date1904) : ''));
    if (cells.some(Boolean))
      limitRows(rows.push({ number: at + 1, cells, typed: present.map((cell) => cell?.t === 'n') }));
  });
  return rows;
}

const isDateFormat = new Map<string, boolean>();

function textOf({ t: type, v: value, z: given }: xlsx.CellObject, date1904?: boolean): string {
  if (type === 'e') return '#ERROR';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '#ERROR' : value.toISOString().slice(0, 10);
  if (typeof value !== 'number') return cleanCell(String(value ?? ''));
  const format = typeof given === 'string' ? given : 'General';
  if (!isDateFormat.has(format)) isDateFormat.set(format, xlsx.SSF.is_date(format));
  const date = isDateFormat.get(format) && xlsx.SSF.parse_date_code(value, { date1904 });
  if (date) return `${date.y}-${String(date.m).padStart(2, '0')}-${String(date.d).padStart(2, '0')}`;
  // What the user sees may be part of the value: leading zeros in an id, or a unit after a weight.
  if (/^0+$/.test(format) && Number.isInteger(value) && value >= 0) return String(value).padStart(format.length, '0');
  const unit = /^[^;"]*[0#][\\ ]*"\s*(\p{L}+)\.?"/u.exec(format)?.[1];
  return unit ? `${value} ${unit}` : String(value);
}
