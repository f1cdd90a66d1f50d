import * as z from 'zod';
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
/** Null means no limit too. */
const limit = (value: z.ZodNumber): z.ZodOptional<z.ZodType<number | undefined>> =>
  value
    .nullable()
    .transform((given) => given ?? undefined)
    .optional();

const stock = z
  .object({
    width: width.positive(),
    cost,
    length: z.number().positive().min(1e-3).max(1e9).optional(),
    trim: width.min(0).optional(),
    available: limit(count.min(0)),
  })
  .refine((given) => (given.trim ?? 0) < given.width, coded('trimTooWide', 'trim'));

export const cuttingProblemSchema: z.ZodType<CuttingProblem> = z.object({
  stock: z.array(stock).min(1),
  items: z.array(z.object({ width: width.positive(), demand: z.number().min(0).max(1e12) })),
  maxStrips: limit(count.min(1)),
  setupCost: cost.optional(),
  maxSetups: limit(count.min(1)),
});
