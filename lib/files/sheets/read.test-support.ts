import * as xlsx from '@e965/xlsx';
import type { Product } from '@/lib/mill/product';
import type { Choices, Subject } from './choices';
import { tableOf } from './subjects';
import { examineTable, readTable } from './table';

type File = string | Uint8Array;

export const read = <Name extends Subject>(subject: Name, file: File, choices?: Choices, products?: Product[]) =>
  readTable(Buffer.from(file), tableOf(subject, products), { choices });
export const examine = <Name extends Subject>(subject: Name, file: File, choices?: Choices) =>
  examineTable(Buffer.from(file), tableOf(subject), { choices });

/** A cell is a value, or an object such as `{ t: 'n', v: 7, z: '000' }`. */
export function workbook(
  sheets: Record<string, unknown[][]>,
  bookType: xlsx.BookType = 'xlsx',
  finish?: (book: xlsx.WorkBook) => unknown,
): Buffer {
  const book = xlsx.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows, { UTC: true }), name);
  finish?.(book);
  return xlsx.write(book, { type: 'buffer', bookType, compression: true });
}
