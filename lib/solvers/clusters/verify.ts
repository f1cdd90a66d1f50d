import type { ClusterProblem, Point } from './problem';

export interface VerifiedCluster {
  energy: number;
  atomEnergies: number[];
  largestForce: number;
}

/**
 * Throws unless the coordinates are a cluster of the right size with the energy claimed, and returns their figures.
 * It shares no code with the solver on purpose, so that one mistake cannot hide in both.
 */
export function verifyCluster(problem: ClusterProblem, coordinates: Point[], claimed: number): VerifiedCluster {
  const fail = (fault: string): never => {
    throw new Error(`The cluster failed its check: ${fault}`);
  };
  if (coordinates.length !== problem.atoms) fail(`it has ${coordinates.length} atoms, not ${problem.atoms}`);
  const atomEnergies = coordinates.map(() => 0);
  const forces = coordinates.map(() => [0, 0, 0]);
  for (let i = 0; i < coordinates.length; i++)
    for (let j = 0; j < i; j++) {
      const [a, b] = [coordinates[i], coordinates[j]];
      const r = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
      let pair: number;
      let push: number;
      if (problem.potential === 'lj') {
        const r6 = r * r * r * r * r * r;
        pair = 4 / (r6 * r6) - 4 / r6;
        push = (48 / (r6 * r6) - 24 / r6) / r;
      } else {
        const stretch = Math.exp(problem.rho * (1 - r)) - 1;
        pair = stretch * stretch - 1;
        push = 2 * problem.rho * stretch * (stretch + 1);
      }
      atomEnergies[i] += pair / 2;
      atomEnergies[j] += pair / 2;
      for (let axis = 0; axis < 3; axis++) {
        forces[i][axis] += (push * (a[axis] - b[axis])) / r;
        forces[j][axis] -= (push * (a[axis] - b[axis])) / r;
      }
    }
  const energy = atomEnergies.reduce((total, share) => total + share, 0);
  if (!(Math.abs(energy - claimed) <= 1e-9 * (1 + Math.abs(claimed)))) fail(`its energy is ${energy}, not ${claimed}`);
  return { energy, atomEnergies, largestForce: Math.max(...forces.map((force) => Math.hypot(...force))) };
}
