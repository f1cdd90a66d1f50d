import * as z from 'zod';
import { coded } from '@/lib/faults';
import { islandOptionsShape } from '../search/island-schema';
import { COVER_METHODS, MOST_COLUMNS, MOST_ENTRIES, MOST_ROWS } from './problem';

export const coverOptionsSchema = z.object({
  method: z.enum(COVER_METHODS).default('ga'),
  ...islandOptionsShape,
  /** Stop at this cost or below. */
  target: z.number().min(0).optional(),
  /** Lists of columns, from 1. One that is not a cover is completed. */
  starts: z
    .array(z.array(z.number().int().min(1)))
    .max(100)
    .default([]),
});

export type CoverOptions = z.input<typeof coverOptionsSchema>;

export const coverGeneratorSchema = z
  .object({
    rows: z.number().int().min(1).max(MOST_ROWS),
    columns: z.number().int().min(1).max(MOST_COLUMNS),
    /** The part of the rows that a column covers, on average. */
    density: z.number().positive().max(1),
    /** Costs are whole numbers from 1 to this. */
    maxCost: z.number().int().min(1).max(1e9).default(100),
    seed: z.number().int().min(0).default(1),
  })
  .refine(
    ({ rows, columns, density }) => rows * columns * density + columns + 2 * rows <= MOST_ENTRIES,
    coded('coverTooManyEntries', 'density', { limit: MOST_ENTRIES }),
  );

export type CoverGenerator = z.input<typeof coverGeneratorSchema>;
