/** Where the six fields of the fixed format begin and end, from 0. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
/** Punched cards carried a sequence number from here on. */
const CARD_WIDTH = 72;
const SPACE = 32;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([de][+-]?\d+)?$/i;

/** The words of a line in the free format. */
export function freeFields(line: string): string[] {
  const fields: string[] = [];
  for (let at = 0; at < line.length; at++) {
    if (line.charCodeAt(at) <= SPACE) continue;
    const from = at;
    while (at < line.length && line.charCodeAt(at) > SPACE) at++;
    fields.push(line.slice(from, at));
  }
  return fields;
}

/** The fields that are filled in the fixed format, where a name may have spaces. Undefined if text lies between them. */
export function fixedFields(line: string): string[] | undefined {
  const fields: string[] = [];
  let end = 0;
  for (const [from, to] of FIXED_FIELDS) {
    if (/[^ ]/.test(line.slice(end, from))) return undefined;
    const field = line.slice(from, to).replace(/^ +| +$/g, '');
    if (field) fields.push(field);
    end = to;
  }
  return /[^ ]/.test(line.slice(end, CARD_WIDTH)) || line.includes('\t') ? undefined : fields;
}

/** NaN unless it is a decimal number, with an exponent by E or Fortran's D, or a word for infinity. */
export function numberIn(text: string): number {
  // `Number` also takes 0x1f, 0b1 and 0o7, whose second character is a letter.
  const quick = text.length > 1 && text.charCodeAt(1) > 64 ? NaN : Number(text);
  if (!Number.isNaN(quick) && text.charCodeAt(0) < 128) return quick;
  if (DECIMAL.test(text)) return Number(text.replace(/d/i, 'e'));
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  return NaN;
}
