export const CLUSTER_METHODS = ['ga', 'thesis', 'basin-hopping'] as const;
export type ClusterMethod = (typeof CLUSTER_METHODS)[number];

export const POTENTIALS = ['lj', 'morse'] as const;
export const MOST_ATOMS = 500;
export const MOST_RHO = 100;

export type Potential = { potential: 'lj' } | { potential: 'morse'; rho: number };
export type ClusterProblem = Potential & { atoms: number };

export type Point = [x: number, y: number, z: number];

export type Motif = 'icosahedral' | 'decahedral' | 'close-packed' | 'polytetrahedral' | 'other';

export interface ClusterMinimum {
  energy: number;
  /** About the centre of mass, in reduced units. */
  coordinates: Point[];
  /** Half of each pair's energy goes to each of its atoms, so these add up to `energy`. */
  atomEnergies: number[];
  /** On any one atom. It is next to nothing unless the search was stopped during its very first relaxation. */
  largestForce: number;
  motif: Motif;
}

export interface ClusterProgressPoint {
  seconds: number;
  relaxations: number;
  energy: number;
}

export interface ClusterResult {
  method: ClusterMethod;
  /** Of the lowest minimum, which is also the first of the family. */
  energy: number;
  coordinates: Point[];
  /** Over all islands. */
  relaxations: number;
  /** Of the energy and its gradient. */
  evaluations: number;
  /** How many relaxations had been reported when the lowest minimum was. Exact on one island. */
  relaxationsToBest: number;
  seconds: number;
  /** Distinct minima, lowest first. */
  family: ClusterMinimum[];
  /** The lowest minimum of each kind of structure, lowest first. Fit to be another run's `starts`. */
  elite: Point[][];
  /** A point for each new lowest energy, and one for the end. */
  history: ClusterProgressPoint[];
}
