import * as z from 'zod';
import { coded } from '@/lib/faults';
import { LINEAR_SOLVERS, LP_METHODS, SCHEMES } from './choices';

const coordinates = z.array(z.number().min(-1e15).max(1e15)).optional();
const side = z.number().int().min(1).max(1e9);

export const generatorSchema = z.strictObject({
  rows: side,
  columns: side,
  density: z.number().positive().max(1),
  seed: z.number().int().min(0).default(1),
});

/** A point to project onto the solution set: x for the primal projection, u and v for the dual. A part left out is zero. */
export const pointSchema = z.strictObject({ x: coordinates, u: coordinates, v: coordinates });

export const lpOptionsSchema = z
  .strictObject({
    method: z.enum(LP_METHODS).default('auto'),
    /** Chosen from the shape if left out. */
    scheme: z.enum(SCHEMES).optional(),
    linearSolver: z.enum(LINEAR_SOLVERS).default('auto'),
    /** All cores if left out. */
    threads: z.number().int().min(1).max(256).optional(),
    tolerance: z.number().min(1e-12).max(1e-3).default(1e-8),
    /** A fixed α or β. It adapts if left out. */
    penalty: z.number().min(1e-12).max(1e12).optional(),
    scaling: z.boolean().default(true),
    project: pointSchema.optional(),
    /** Whether the result lists x, u and the names. */
    solution: z.boolean().default(true),
  })
  .refine(
    ({ scheme, linearSolver }) => scheme !== 'matrix-free' || linearSolver !== 'cholesky',
    coded('lpNoHessianToFactor', 'linearSolver'),
  )
  .refine(
    ({ method, project }) => !project || method === 'primal-projection' || method === 'dual-projection',
    coded('lpProjectNeedsMethod', 'project'),
  )
  .refine(
    ({ method, project }) => !(method === 'primal-projection' ? (project?.u ?? project?.v) : project?.x),
    coded('lpPointOfOtherMethod', 'project'),
  );

export type GeneratorParameters = z.output<typeof generatorSchema>;
export type GivenPoint = z.output<typeof pointSchema>;
export type LpOptions = z.output<typeof lpOptionsSchema>;
export type LpOptionsInput = z.input<typeof lpOptionsSchema>;
