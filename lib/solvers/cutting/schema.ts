import { z } from 'zod';
import { coded } from '@/lib/faults';
import { hasDecimals } from '@/lib/numbers';
import { type CuttingProblem, WIDTH_DECIMALS } from './problem';

const width = z
  .number()
  .max(1e8)
  .refine(
    (value) => hasDecimals(value, WIDTH_DECIMALS),
    coded('tooManyDecimals', undefined, { limit: WIDTH_DECIMALS }),
  );
const cost = z.number().min(0).max(1e15);
const count = z.number().int();
const optional = (value: z.ZodNumber): z.ZodOptional<z.ZodType<number | undefined>> =>
  value
    .nullable()
    .transform((given) => given ?? undefined)
    .optional();

const stock = z
  .object({
    width: width.positive(),
    cost,
    length: optional(z.number().positive().min(1e-3).max(1e9)),
    trim: optional(width.min(0)),
    available: optional(count.min(0)),
  })
  .refine((given) => (given.trim ?? 0) < given.width, coded('trimTooWide', 'trim'));

export const cuttingProblemSchema: z.ZodType<CuttingProblem> = z.object({
  stock: z.array(stock).min(1),
  items: z.array(z.object({ width: width.positive(), demand: z.number().min(0).max(1e12) })),
  maxStrips: optional(count.min(1)),
  setupCost: optional(cost),
  maxSetups: optional(count.min(1)),
});
