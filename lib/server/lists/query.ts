import { addDays, addMonths, startOf } from '@/lib/calendar';
import { refuse, shorten } from '@/lib/faults';

/** How one column of a list is filtered and sorted. `field` is a path into the table's row. */
export type ListColumn = { field: string; sortBy?: string } & (
  | { kind: 'text' | 'exact' | 'day' | 'moment' | 'flag' | 'present' }
  /** `scale` is the stored value of 1. */
  | { kind: 'number'; scale?: number }
  /** `alsoStoredAs` has the further stored values that are shown as a choice. */
  | { kind: 'choice'; choices: readonly string[]; alsoStoredAs?: Record<string, string> }
);

type Condition = Record<string, unknown>;

/** `{ a: { b: leaf } }` for the path "a.b". */
export function nested(path: string, leaf: unknown): Condition {
  return path.split('.').reduceRight((inner, name) => ({ [name]: inner }), leaf) as Condition;
}

/** Text to look for, with nothing in it that LIKE would read as a wildcard. */
export function literal(text: string): string {
  return text.replace(/\p{Cc}|\p{Cs}/gu, '').replace(/[\\%_]/g, '\\$&');
}

/** Without letter case or accents, so that "thep" finds "Thép". */
export function searchable(text: string): string {
  return text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('đ', 'd').replaceAll('×', 'x');
}

/** The `search` column of a row. Numbers stand between bars, since `2` must not find `1.2`. */
export function searchText(words: (string | null | undefined)[], numbers: number[]): string {
  return `${searchable(words.filter(Boolean).join(' '))}\n${numbers.map((number) => `|${String(number).replace(/\d/g, disguised)}|`).join('')}`;
}

/** Digits that no typed word contains, so that a word matches a number only in full. */
const disguised = (digit: string): string => String.fromCharCode(0x2080 + Number(digit));

/** Every word must be in the row's text, or be one of its numbers. */
export function matchingSearch(word: string): Condition {
  const asNumber = /^\d+([.,]\d+)?$/.test(word)
    ? `|${String(Number(word.replace(',', '.'))).replace(/\d/g, disguised)}|`
    : undefined;
  return {
    OR: [searchable(word), ...(asNumber ? [asNumber] : [])].map((text) => ({ search: { contains: literal(text) } })),
  };
}

/** Orders SO-2 before SO-10. */
export function naturalKey(id: string): string {
  return id.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}

export function filterOn(name: string, column: ListColumn, given: string, timeZone: string): Condition {
  const invalid = (code: 'notNumberFilter' | 'notDayFilter' | 'invalid'): never =>
    refuse(code, { field: name, values: { given: shorten(given) } });
  const { field } = column;
  switch (column.kind) {
    case 'text':
      return nested(field, { contains: literal(given.normalize('NFC')), mode: 'insensitive' });
    case 'exact':
      return nested(field, given.replace(/\p{Cc}|\p{Cs}/gu, ''));
    case 'choice': {
      const chosen = given.split(',');
      if (!chosen.every((choice) => column.choices.includes(choice)))
        refuse('notOneOf', { field: name, values: { given: shorten(given), options: column.choices.join(', ') } });
      return nested(field, { in: chosen.flatMap((choice) => [choice, column.alsoStoredAs?.[choice] ?? choice]) });
    }
    case 'flag':
    case 'present': {
      if (given !== 'yes' && given !== 'no') invalid('invalid');
      return nested(field, column.kind === 'flag' ? given === 'yes' : given === 'yes' ? { not: null } : null);
    }
    case 'number':
      return within(field, given, (text) => {
        const value = /^-?\d{1,12}([.,]\d{1,6})?$/.test(text)
          ? Number(text.replace(',', '.')) * (column.scale ?? 1)
          : invalid('notNumberFilter');
        // A column of whole numbers takes only whole limits.
        const stored = Math.max(-2e9, Math.min(2e9, Math.round(value * 1e6) / 1e6));
        return column.scale === undefined ? [stored, stored + 1e-9] : [Math.ceil(stored), Math.floor(stored) + 1];
      });
    default:
      return within(field, given, (text) => {
        const first = /^(19|2[01])\d\d(-\d\d(-\d\d)?)?$/.test(text) ? `${text}-01-01`.slice(0, 10) : '';
        if (Number.isNaN(Date.parse(first)) || addDays(first, 0) !== first) invalid('notDayFilter');
        const next = text.length === 10 ? addDays(first, 1) : addMonths(first, text.length === 4 ? 12 : 1);
        return [first, next].map((day) => (column.kind === 'day' ? new Date(day) : startOf(day, timeZone)));
      });
  }
}

/** `2`, `1..3`, `>2` or `<=3`. `spanOf` gives the first value that a text stands for, and the first beyond it. */
function within(field: string, given: string, spanOf: (text: string) => unknown[]): Condition {
  const [, sign = '', rest] = /^([<>]=?)?\s*(.*)$/s.exec(given.trim()) ?? [];
  const [from, to = from] = sign ? [rest] : rest.split(/\s*\.\.\s*/);
  const limits = {
    '': () => ({ gte: from ? spanOf(from)[0] : undefined, lt: to ? spanOf(to)[1] : undefined }),
    '<': () => ({ lt: spanOf(from)[0] }),
    '<=': () => ({ lt: spanOf(from)[1] }),
    '>': () => ({ gte: spanOf(from)[1] }),
    '>=': () => ({ gte: spanOf(from)[0] }),
  };
  return nested(field, limits[sign as keyof typeof limits]());
}
