import type { Potential } from './problem';

/** What the search needs to know of a potential, beyond the kernel's sums. */
export interface PairLaw {
  /** 0 for Lennard-Jones. */
  rho: number;
  /** The distance at which a lone pair rests. */
  bond: number;
  /** The curvature there. */
  stiffness: number;
  energyAt(distance: number): number;
}

export function pairLaw(given: Potential): PairLaw {
  if (given.potential === 'lj') {
    const energyAt = (distance: number): number => {
      const inverse6 = 1 / (distance * distance * distance) ** 2;
      return 4 * inverse6 * (inverse6 - 1);
    };
    return { rho: 0, bond: 2 ** (1 / 6), stiffness: 72 / 2 ** (1 / 3), energyAt };
  }
  const { rho } = given;
  const energyAt = (distance: number): number => {
    const e = Math.exp(rho * (1 - distance));
    return e * (e - 2);
  };
  return { rho, bond: 1, stiffness: 2 * rho * rho, energyAt };
}
