import { refuse, shorten } from '@/lib/faults';

import type { DateOrder } from './choices';

const MONTHS = [
  'jan|янв',
  'feb|фев',
  'mar|мар',
  'apr|апр',
  'may|ма[йя]',
  'jun|июн',
  'jul|июл',
  'aug|авг',
  'sep|сен',
  'oct|окт',
  'nov|ноя',
  'dec|дек',
].map((names) => new RegExp(`(?<!\\p{L})(${names})`, 'u'));
const TIME_OF_DAY = /[t ]\d{1,2}:\d{2}.*$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/;
/** Day 0 of a spreadsheet's serial dates. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

const datePart = (cell: string): string =>
  cell
    .toLowerCase()
    .replace(TIME_OF_DAY, '')
    .replace(/,$| ?(г|года)\.?$/, '');

/** The order of day and month that the cells prove, if they prove just one. */
export function dateOrderOf(cells: Iterable<string>): DateOrder | undefined {
  const proven = new Set<DateOrder>();
  for (const cell of cells) {
    const [, first, , second] = YEAR_LAST.exec(datePart(cell)) ?? [];
    if (Number(first) > 12) proven.add('day-first');
    if (Number(second) > 12) proven.add('month-first');
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

/** As YYYY-MM-DD. */
export function parseDate(cell: string, order: DateOrder | undefined): string {
  const [year, month, day] = partsOf(datePart(cell), order) ?? [];
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day)
    refuse('notDate', { values: { given: shorten(cell) } });
  return date.toISOString().slice(0, 10);
}

function partsOf(text: string, order: DateOrder | undefined): number[] | undefined {
  const yearFirst = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^(\d{4})(\d{2})(\d{2})$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).map(Number);

  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [first, second, year] = [yearLast[1], yearLast[3], yearLast[4]].map(Number);
    // Where dates are written with points the day comes first, unless the column shows otherwise.
    const usual = order ?? (yearLast[2] === '.' ? 'day-first' : undefined);
    const evident = first > 12 || first === second ? 'day-first' : second > 12 ? 'month-first' : usual;
    if (!evident) refuse('ambiguousDate', { values: { given: text } });
    return evident === 'day-first' ? [year, second, first] : [year, first, second];
  }

  if (/^[3-7]\d{4}(\.\d+)?$/.test(text)) {
    const date = new Date(SERIAL_EPOCH + Math.floor(Number(text)) * 86_400_000);
    return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  }

  const vietnamese = /^(?:ngày )?(\d{1,2}) (?:tháng|thg) (\d{1,2}),? (?:năm )?(\d{4})$/.exec(text);
  if (vietnamese) return vietnamese.slice(1).map(Number).reverse();

  const month = MONTHS.findIndex((name) => name.test(text)) + 1;
  const numbers = text.match(/\d+/g)?.map(Number) ?? [];
  if (month === 0 || numbers.length !== 2) return undefined;
  return numbers[0] > 31 ? [numbers[0], month, numbers[1]] : [numbers[1], month, numbers[0]];
}
