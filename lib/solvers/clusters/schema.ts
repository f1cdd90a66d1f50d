import * as z from 'zod';
import { coded } from '@/lib/faults';
import { islandOptionsShape } from '../search/island-schema';
import { isClearOf } from './geometry';
import { CLUSTER_METHODS, type ClusterProblem, MOST_ATOMS, MOST_RHO, POTENTIALS } from './problem';

export const MOST_STARTS = 200;
export const MOST_START_ATOMS = 2000;
export const MOST_COORDINATE = 1e6;
/** Atoms closer than this are one atom written twice. */
export const SAME_PLACE = 1e-6;

export const clusterProblemSchema: z.ZodType<ClusterProblem> = z
  .object({
    potential: z.enum(POTENTIALS),
    rho: z.number().positive().max(MOST_RHO).optional(),
    atoms: z.number().int().min(2).max(MOST_ATOMS),
  })
  .refine(({ potential, rho }) => potential !== 'morse' || rho !== undefined, coded('clusterNeedsRho', 'rho'))
  .refine(({ potential, rho }) => potential !== 'lj' || rho === undefined, coded('clusterHasNoRho', 'rho'))
  .transform(({ rho, atoms }) => (rho === undefined ? { potential: 'lj', atoms } : { potential: 'morse', rho, atoms }));

const coordinate = z.number().min(-MOST_COORDINATE).max(MOST_COORDINATE);
const start = z
  .array(z.tuple([coordinate, coordinate, coordinate]))
  .min(1)
  .max(MOST_START_ATOMS)
  .refine(
    (atoms) =>
      atoms.length > MOST_START_ATOMS ||
      atoms.every((atom, index) => isClearOf(atom, atoms.slice(0, index), SAME_PLACE)),
    coded('clusterAtomsCoincide'),
  );

export const clusterOptionsSchema = z.object({
  method: z.enum(CLUSTER_METHODS).default('ga'),
  ...islandOptionsShape,
  /** Stop at this energy or below. */
  target: z.number().optional(),
  /** Stop after about this many relaxations, shared among the islands. */
  maxRelaxations: z.number().int().min(1).optional(),
  familySize: z.number().int().min(1).max(50).default(10),
  /** Structures of any size and in any unit of length. They are grown or trimmed to fit. */
  starts: z.array(start).max(MOST_STARTS).default([]),
});

export type ClusterOptions = z.input<typeof clusterOptionsSchema>;
