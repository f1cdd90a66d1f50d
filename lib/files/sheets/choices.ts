import * as z from 'zod';

export const SUBJECTS = ['orders', 'coils', 'products', 'strips'] as const;
export type Subject = (typeof SUBJECTS)[number];

/** Of two that read a file alike, the earlier is named. */
export const CODE_PAGES = ['windows-1252', 'windows-1258', 'windows-1251'] as const;
export type CodePage = (typeof CODE_PAGES)[number];
export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const MOST_BYTES = 20 * 2 ** 20;
export const MOST_ROWS = 100_000;

const name = z.string().max(200);

/** What a column is read as. A null field leaves it out. */
export const mappingSchema = z
  .array(z.strictObject({ header: name, field: name.nullable(), unit: name.default('') }))
  .max(500);
export type Mapping = z.infer<typeof mappingSchema>;

/** What a user has decided about a file. The reader works out all that is absent, or asks. */
export const choicesSchema = z.strictObject({
  sheets: z.array(name).max(500).optional(),
  encoding: z.enum(CODE_PAGES).optional(),
  columns: mappingSchema.optional(),
  /** By field, or under "*" for any. They count only where a column does not show which it is. */
  decimalMarks: z.record(name, z.enum(DECIMAL_MARKS)).optional(),
  dateOrders: z.record(name, z.enum(DATE_ORDERS)).optional(),
});
export type Choices = z.infer<typeof choicesSchema>;

/** Something that the file leaves open, with how its `example` reads under each answer. */
export interface Question {
  about: 'decimalMarks' | 'dateOrders' | 'encoding';
  field: string;
  example: string;
  readings: [answer: string, reading: string][];
  /** The user's, or what the file's other columns show. */
  answer?: string;
}
