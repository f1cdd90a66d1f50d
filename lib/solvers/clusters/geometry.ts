import type { Random } from '../search/random';
import type { Point } from './problem';

export const ORIGIN: Point = [0, 0, 0];

/** a + factor × b */
export function moved(a: Point, factor: number, b: Point): Point {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function scaled(a: Point, factor: number): Point {
  return moved(ORIGIN, factor, a);
}

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function squaredDistance(a: Point, b: Point): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return x * x + y * y + z * z;
}

export function isClearOf(point: Point, others: Point[], distance: number): boolean {
  const squared = distance * distance;
  for (let other = 0; other < others.length; other++) if (squaredDistance(point, others[other]) < squared) return false;
  return true;
}

export function centreOf(atoms: Point[]): Point {
  return atoms.reduce((centre, atom) => moved(centre, 1 / atoms.length, atom), ORIGIN);
}

export function centred(atoms: Point[]): Point[] {
  const centre = centreOf(atoms);
  return atoms.map((atom) => moved(atom, -1, centre));
}

/** About a unit axis through the origin, by Rodrigues's formula. */
export function rotated(point: Point, axis: Point, angle: number): Point {
  const inPlane = moved(scaled(point, Math.cos(angle)), Math.sin(angle), cross(axis, point));
  return moved(inPlane, dot(axis, point) * (1 - Math.cos(angle)), axis);
}

/** Lowest `measure` first. */
export function sortedBy<T>(values: T[], measure: (value: T, index: number) => number): T[] {
  const keys = values.map(measure);
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b] || a - b).map((index) => values[index]);
}

export function randomDirection(random: Random): Point {
  const height = random.between(-1, 1);
  const angle = random.between(0, 2 * Math.PI);
  const radius = Math.sqrt(1 - height * height);
  return [radius * Math.cos(angle), radius * Math.sin(angle), height];
}

/** Each coordinate moves by up to `reach` either way. */
export function shaken(atom: Point, reach: number, random: Random): Point {
  return moved(atom, reach, [random.between(-1, 1), random.between(-1, 1), random.between(-1, 1)]);
}

/** Atoms scattered in a ball at about the density of a liquid, no two of them much closer than a bond. */
export function randomBall(count: number, bond: number, random: Random): Point[] {
  const radius = 0.62 * bond * Math.cbrt(count);
  const atoms: Point[] = [];
  while (atoms.length < count) {
    const atom = scaled(randomDirection(random), radius * Math.cbrt(random.fraction()));
    if (isClearOf(atom, atoms, 0.7 * bond)) atoms.push(atom);
  }
  return atoms;
}

/** The usual length of a bond: the median distance to the third nearest atom, or the furthest if there are fewer. */
export function spacingOf(atoms: Point[]): number {
  const distances = atoms.map((atom) => {
    let [first, second, third] = [Infinity, Infinity, Infinity];
    for (const other of atoms) {
      const squared = squaredDistance(atom, other);
      if (other === atom || squared >= third) continue;
      third = Math.max(second, squared);
      second = Math.max(first, Math.min(second, squared));
      first = Math.min(first, squared);
    }
    return atoms.length > 3 ? third : first;
  });
  return Math.sqrt(Float64Array.from(distances).sort()[atoms.length >> 1]);
}

/** For each atom, the indices of the others within `reach`, in order. */
export function neighboursOf(atoms: Point[], reach: number): number[][] {
  const neighbours = atoms.map((): number[] => []);
  for (let atom = 0; atom < atoms.length; atom++)
    for (let other = 0; other < atom; other++) {
      if (squaredDistance(atoms[atom], atoms[other]) >= reach * reach) continue;
      neighbours[atom].push(other);
      neighbours[other].push(atom);
    }
  return neighbours;
}
