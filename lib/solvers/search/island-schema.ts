import * as z from 'zod';

/** The options that every solver on islands has. */
export const islandOptionsShape = {
  seed: z.number().int().min(0).default(1),
  /** Default: all cores. */
  threads: z.number().int().min(1).max(256).optional(),
  /** Default: one for each thread, or four when generations are limited. */
  islands: z.number().int().min(1).max(256).optional(),
};
