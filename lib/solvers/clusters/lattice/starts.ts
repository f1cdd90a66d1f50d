import {
  centred,
  moved,
  ORIGIN,
  randomDirection,
  scaled,
  shaken,
  sortedBy,
  spacingOf,
  squaredDistance,
} from '../geometry';
import type { Landscape } from '../landscape';
import type { Point } from '../problem';
import { BOND_REACH } from '../structure';
import { antiMackay, closePacked, decahedral, icosahedral, packed, tetrahedral, tetrahedraOf } from './lattices';
import type { Surface } from './surface';

export const LATTICES = ['icosahedral', 'decahedral', 'cubic', 'twinned', 'tetrahedral', 'anti-mackay'] as const;
export type Lattice = (typeof LATTICES)[number];

/** Cuts compact clusters out of lattices. */
export class LatticeStarts {
  private readonly built = new Map<string, Point[]>();
  /** Of a ball that holds the cluster, in bonds. */
  private readonly radius: number;

  constructor(
    private readonly landscape: Landscape,
    private readonly surface: Surface,
  ) {
    this.radius = 0.56 * Math.cbrt(landscape.size);
  }

  /** `offCentre`, from 0 to 1, is how far the cut may stray from the lattice's centre. */
  cut(lattice: Lattice, offCentre: number): Point[] {
    return this.cutFrom(this.sitesOf(lattice), offCentre);
  }

  /**
   * Enlarges a small random cluster of tetrahedra by close-packing each one. That gives lattices with any arrangement of
   * five-fold axes, such as two of Mackay's icosahedra grown into each other.
   */
  cutEnlarged(): Point[] {
    const { size, random, law } = this.landscape;
    const centre = scaled(randomDirection(random), random.fraction());
    const fragment = sortedBy(this.cached(antiMackay, 1), (site) => squaredDistance(site, centre))
      .slice(0, 8 + random.below(20))
      .map((site) => scaled(site, law.bond));
    const frame = centred(this.landscape.relax(fragment).atoms);
    const spacing = spacingOf(frame);
    const tetrahedra = tetrahedraOf(
      frame.map((atom) => scaled(atom, 1 / spacing)),
      BOND_REACH,
    );
    if (tetrahedra.length === 0) return this.cut('tetrahedral', 1);
    const wanted = size * random.between(0.85, 1.5);
    for (let steps = 1; ; steps++) {
      const sites = packed(tetrahedra, steps);
      if (sites.length >= wanted) return this.cutFrom(sites, 0.5);
    }
  }

  private cutFrom(sites: Point[], offCentre: number): Point[] {
    const { size, random, law, effort } = this.landscape;
    const centre = moved(ORIGIN, offCentre * 0.7 * this.radius * random.fraction(), randomDirection(random));
    effort.add(0.5 * sites.length);
    const points = sortedBy(sites, (site) => squaredDistance(site, centre)).slice(
      0,
      size + Math.ceil(6 * size ** (2 / 3)),
    );
    const count = Math.min(size, points.length);
    const [{ atoms }] = this.surface.occupation.anneal(
      { points, taken: count, count, fixed: [], spacing: 1 },
      { moves: Math.ceil(size * random.logBetween(8, 50)), temperature: random.between(0.3, 0.6), keep: 1 },
    );
    // Perfect symmetry could hold the relaxation on a saddle.
    return this.surface.resized(
      atoms.map((site) => shaken(scaled(site, law.bond), 0.005, random)),
      size,
    );
  }

  private sitesOf(lattice: Lattice): Point[] {
    const { random } = this.landscape;
    const reach = 1.7 * this.radius + 1;
    switch (lattice) {
      case 'icosahedral':
        return this.cached(icosahedral, Math.ceil(reach / 0.8));
      case 'decahedral':
        return this.cached(decahedral, Math.ceil(reach / 0.42));
      case 'tetrahedral':
        return this.cached(tetrahedral, Math.max(1, Math.round(this.radius * random.between(1, 1.6))));
      case 'anti-mackay':
        return this.cached(antiMackay, Math.max(1, wholeShells(this.landscape.size)));
      case 'cubic':
        return closePacked(reach, 0, random);
      case 'twinned':
        return closePacked(reach, random.chance(0.7) ? 1 : 2, random);
    }
  }

  private cached(build: (steps: number) => Point[], steps: number): Point[] {
    const key = `${build.name} ${steps}`;
    const sites = this.built.get(key) ?? build(steps);
    this.built.set(key, sites);
    return sites;
  }
}

/** How many complete Mackay shells this many atoms make. Shell k holds 10k² + 2. */
function wholeShells(atoms: number): number {
  let shells = 0;
  for (let left = atoms - 1; left >= 10 * (shells + 1) ** 2 + 2; shells++) left -= 10 * (shells + 1) ** 2 + 2;
  return shells;
}
