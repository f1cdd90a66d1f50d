import * as z from 'zod';
import { coded } from '@/lib/faults';
import { hasDecimals } from '@/lib/numbers';

export function text(longest: number): z.ZodType<string> {
  return z
    .string()
    .trim()
    .normalize('NFC')
    .min(1)
    .max(longest)
    .refine((value) => !/[\p{Cc}\p{Cs}]/u.test(value), coded('controlCharacter'));
}

export function withDecimals(number: z.ZodNumber, decimals: number): z.ZodNumber {
  return number.refine(
    (value) => hasDecimals(value, decimals),
    coded('tooManyDecimals', undefined, { limit: decimals }),
  );
}

/** Absent, null and empty all mean "not given". */
export function optional<T>(schema: z.ZodType<T>): z.ZodType<T | null> {
  return z
    .preprocess((value) => (typeof value === 'string' && value.trim() === '' ? null : value), schema.nullable())
    .default(null);
}

/** An id made of dots could not be named in an address. */
export const identifier = text(60).refine((id) => !/^\.+$/.test(id), coded('invalid'));
export const grade = text(40);
export const thickness = withDecimals(z.number().positive().min(0.1).max(50), 3);
export const width = withDecimals(z.number().positive().min(1).max(10_000), 2);
export const date = z.iso.date().refine((value) => value >= '1900' && value < '2200', coded('notDate'));
