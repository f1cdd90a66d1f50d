import type { Row } from './cells';
import type { Located } from './headers';
import { splitUnit } from './numbers';

const TOTAL = /^((grand |sub-?)?totals?|sum|итого?|всего|общий итог|tổng|cộng|tong)(?![\p{L}\d-])/iu;

/** Tells a table's records from its totals, repeated headers and column numbers, and from notes, which the user is told of. */
export function sortRows<Field>(
  { header, columns, body }: Located<Field>,
  required: Field[],
): { records: Row[]; notes: Row[] } {
  const needed = columns.filter(({ field }) => field !== null && required.includes(field));
  const headerText = String(header?.cells);
  const records: Row[] = [];
  const notes: Row[] = [];
  body.forEach((row, at) => {
    const { cells } = row;
    if (cells[0] === header?.cells[0] && String(cells) === headerText) return;
    const filled = cells.filter(Boolean);
    if (at === 0 && filled.length > 3 && filled.every((cell, index) => cell.replace(/[()]/g, '') === String(index + 1)))
      return;
    // A complete row is a record, even if someone named it "Total".
    const lacking = needed.filter(({ index }) => !cells[index]).length;
    const label = filled.slice(0, 2).find((cell) => TOTAL.test(cell));
    const onlySums = filled.length < columns.length && filled.every((cell) => cell === label || splitUnit(cell));
    if (label && (lacking > 0 || onlySums)) return;
    const isBareTotal =
      lacking > 1 &&
      at > 0 &&
      at === body.length - 1 &&
      !cells[needed[0].index] &&
      filled.every((cell) => splitUnit(cell));
    const isNote = filled.length === 1 && columns.length > 2 && /\p{L}.*[ :]/u.test(filled[0]);
    (isBareTotal || isNote ? notes : records).push(row);
  });
  return { records, notes };
}
