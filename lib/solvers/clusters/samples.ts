import type { ClusterProblem } from './problem';

/** One size for each kind of structure that the search finds lowest. */
export const CLUSTER_SAMPLES = {
  icosahedron: { potential: 'lj', atoms: 55 },
  truncatedOctahedron: { potential: 'lj', atoms: 38 },
  marksDecahedron: { potential: 'lj', atoms: 75 },
  learyTetrahedron: { potential: 'lj', atoms: 98 },
  longRange: { potential: 'morse', rho: 3, atoms: 70 },
  shortRange: { potential: 'morse', rho: 14, atoms: 90 },
} satisfies Record<string, ClusterProblem>;

export type ClusterSample = keyof typeof CLUSTER_SAMPLES;
