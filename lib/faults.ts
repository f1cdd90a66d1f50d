import { createTranslator } from 'use-intl/core';
import type * as z from 'zod';
import { english } from '@/messages/en';

export type FaultCode = keyof typeof english.faults;
export type FieldName = keyof typeof english.fields;

export type Changes = Record<string, [before: unknown, after: unknown]>;

/** Something wrong with what a user gave, kept as a code so that each screen can word it in its own language. */
export interface Fault {
  code: FaultCode;
  /** The id of one record among several. */
  record?: string;
  /** Of a workbook with several. */
  sheet?: string;
  /** Line of a file, from 1. */
  row?: number;
  field?: string;
  values?: Record<string, string | number>;
  /** Worded into the message as its value `changes`. */
  changes?: Changes;
}

/** Looks up a message by its full key. */
export type Translate = (key: string, values?: Record<string, string | number>) => string;

export const inEnglish = createTranslator({ locale: 'en', messages: english }) as Translate;

/** Bad input, as opposed to a fault of the program. Its message is fit to show. */
export class InputError extends Error {
  constructor(readonly faults: Fault[]) {
    super(faults.map((fault) => describeFault(fault, inEnglish)).join('\n'));
  }
}

export function refuse(code: FaultCode, details: Omit<Fault, 'code'> = {}): never {
  throw new InputError([{ code, ...details }]);
}

/** "Row 7, Quantity: must be more than 0, not -5." */
export function describeFault({ sheet, record, ...fault }: Fault, t: Translate): string {
  if (record !== undefined)
    return t('faultPlaces.field', { field: record, cause: describeFault({ sheet, ...fault }, t) });
  if (sheet !== undefined) return t('faultPlaces.sheet', { sheet, fault: describeFault(fault, t) });
  const { code, row, field, values, changes } = fault;
  const cause = t(`faults.${code}`, changes ? { ...values, changes: describeChanges(changes, t) } : values);
  const name = field && fieldLabel(field, t);
  if (row !== undefined)
    return name ? t('faultPlaces.cell', { row, field: name, cause }) : t('faultPlaces.row', { row, cause });
  return name ? t('faultPlaces.field', { field: name, cause }) : cause;
}

/** "Quantity: 20 → 25; Customer: none → Acme" */
export function describeChanges(changes: Changes, t: Translate): string {
  const shown = (value: unknown): string => {
    if (typeof value === 'boolean') return t(value ? 'common.yes' : 'common.no');
    if (Array.isArray(value)) return value.map(shown).join(', ') || shown(null);
    return value === null
      ? t('common.none')
      : typeof value === 'object'
        ? Object.values(value).map(shown).join(' / ')
        : String(value);
  };
  const describe = ([before, after]: [unknown, unknown]): string =>
    before === null ? shown(after) : `${shown(before)} → ${shown(after)}`;
  return Object.entries(changes)
    .map(([name, values]) => `${fieldLabel(name, t)}: ${describe(values)}`)
    .join('; ');
}

export function fieldLabel(field: string, t: Translate): string {
  return Object.hasOwn(english.fields, field) ? t(`fields.${field}`) : field;
}

/** For a zod refinement that reports one of our codes. */
export function coded(
  code: FaultCode,
  field?: string,
  values?: Fault['values'],
): { params: Omit<Fault, 'row'>; path?: string[] } {
  return { params: { code, values }, ...(field && { path: [field] }) };
}

/** The parsed value, or an InputError with every fault. */
export function parseInput<T>(schema: z.ZodType<T>, input: unknown): T {
  const parsed = schema.safeParse(input, { reportInput: true });
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(
    (issue): Fault => ({ ...causeOf(issue), field: issue.path.join('.') || undefined }),
  );
  throw new InputError(faults.filter((fault, at) => faults.findIndex((other) => other.field === fault.field) === at));
}

function causeOf(issue: z.core.$ZodIssue): Fault {
  const given = shorten(typeof issue.input === 'object' ? JSON.stringify(issue.input) : String(issue.input));
  if (issue.code === 'custom')
    return { code: issue.params?.code ?? 'invalid', values: { given, ...issue.params?.values } };
  if (issue.input === undefined || issue.input === null || issue.input === '') return { code: 'missing' };
  switch (issue.code) {
    case 'invalid_type': {
      const codes: Record<string, FaultCode> = {
        number: 'notNumber',
        int: 'notWhole',
        string: 'notText',
        object: 'notObject',
        array: 'notList',
      };
      return { code: codes[issue.expected] ?? 'invalid', values: { given } };
    }
    case 'too_small': {
      const values = { given, limit: Number(issue.minimum) };
      if (issue.origin === 'number') return { code: issue.inclusive ? 'belowMinimum' : 'notAbove', values };
      return values.limit > 1 ? { code: 'tooShort', values } : { code: 'missing' };
    }
    case 'too_big': {
      const codes: Record<string, FaultCode> = { string: 'tooLong', array: 'tooMany' };
      return { code: codes[issue.origin] ?? 'aboveMaximum', values: { given, limit: Number(issue.maximum) } };
    }
    case 'invalid_value':
      return { code: 'notOneOf', values: { given, options: issue.values.join(', ') } };
    case 'invalid_format':
      return {
        code: issue.format === 'date' ? 'notDate' : issue.format === 'email' ? 'notEmail' : 'invalid',
        values: { given },
      };
    case 'unrecognized_keys':
      return { code: 'unknownFields', values: { names: shorten(issue.keys.join(', ')) } };
    default:
      return { code: 'invalid', values: { given } };
  }
}

export function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** What a server action answers. */
export type Outcome<T = void> = { ok: true; value: T } | { ok: false; faults: Fault[] };
