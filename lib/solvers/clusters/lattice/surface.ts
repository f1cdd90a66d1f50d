import { centreOf, moved, randomDirection, sortedBy, spacingOf, squaredDistance } from '../geometry';
import type { Landscape } from '../landscape';
import type { Point } from '../problem';
import { type Filling, Occupation } from './occupation';
import { addVacancies } from './vacancies';

/** Dynamic lattice search (Shao, Cheng and Cai): the sites are found on the cluster itself, whatever its structure. */
export class Surface {
  readonly occupation: Occupation;

  constructor(private readonly landscape: Landscape) {
    this.occupation = new Occupation(landscape.law, landscape.random, landscape.effort);
  }

  /** Worst bound first, give or take `noise` bonds. */
  loosestFirst(atoms: Point[], noise: number): Point[] {
    const { random, effort } = this.landscape;
    const squaredSpacing = spacingOf(atoms) ** 2;
    effort.add(0.01 * atoms.length ** 2);
    return sortedBy(atoms, (atom) => {
      let bonds = noise * random.fraction();
      for (const other of atoms) {
        const nearness = Math.min(1, (1.15 * squaredSpacing) / squaredDistance(atom, other));
        bonds += nearness * nearness * nearness * nearness;
      }
      return bonds;
    });
  }

  /** Lifts the `loose` worst-bound atoms, and returns up to `keep` good ways to put them back. */
  rearrange(atoms: Point[], loose: number, keep: number): Filling[] {
    const { random } = this.landscape;
    const spacing = spacingOf(atoms);
    const ordered = this.loosestFirst(atoms, 1);
    const points = ordered.slice(0, loose);
    const fixed = ordered.slice(loose);
    this.findSites(points, fixed, spacing);
    this.findSites(points, atoms, spacing);
    const fillings = this.occupation.anneal(
      { points, taken: loose, count: loose, fixed, spacing },
      { moves: 100 + 30 * loose, temperature: random.between(0.2, 0.5), keep: keep + 1 },
    );
    const present = new Set(atoms);
    return fillings.filter((filling) => filling.atoms.some((atom) => !present.has(atom))).slice(0, keep);
  }

  /** Trims the worst-bound atoms, or fills the best vacant sites layer by layer. The result is not relaxed. */
  resized(given: Point[], size: number): Point[] {
    let atoms = given;
    while (atoms.length > size) atoms = this.loosestFirst(atoms, 0.5).slice(Math.ceil((atoms.length - size) / 6));
    while (atoms.length < size) atoms = this.grown(atoms, size - atoms.length);
    return atoms;
  }

  private grown(fixed: Point[], most: number): Point[] {
    const { law, random } = this.landscape;
    const spacing = fixed.length > 3 ? spacingOf(fixed) : law.bond;
    const points: Point[] = [];
    this.findSites(points, fixed, spacing);
    if (points.length === 0) {
      // Too few atoms for a hollow, or all in a line.
      const direction = randomDirection(random);
      const afar = moved(centreOf(fixed), 1e4, direction);
      return [...fixed, moved(sortedBy(fixed, (atom) => squaredDistance(atom, afar))[0], spacing, direction)];
    }
    const count = Math.min(most, Math.ceil(Math.min(points.length, fixed.length) / 4));
    const schedule = { moves: 30 * count, temperature: 0.35, keep: 1 };
    return this.occupation.anneal({ points, taken: 0, count, fixed, spacing }, schedule)[0].atoms;
  }

  private findSites(points: Point[], atoms: Point[], spacing: number): void {
    addVacancies(points, atoms, spacing);
    this.landscape.effort.add(atoms.length * (5 + 0.01 * atoms.length));
  }
}
