import type { Random } from '../../search/random';
import { centred, dot, moved, randomDirection, rotated, sortedBy } from '../geometry';
import type { Point } from '../problem';

/**
 * Cuts both parents by one random plane through the centre of mass and swaps the halves. The second parent's cut
 * shifts until the counts agree, and each child's halves part just enough for no pair to be closer than `least`.
 */
export function cutAndSplice(mother: Point[], father: Point[], least: number, random: Random): [Point[], Point[]] {
  const normal = randomDirection(random);
  const [first, second] = [mother, father].map((parent) => sortedBy(centred(parent), (atom) => dot(atom, normal)));
  const below = first.filter((atom) => dot(atom, normal) < 0).length;
  return [
    joined(first.slice(0, below), second.slice(below), normal, least),
    joined(second.slice(0, below), first.slice(below), normal, least),
  ];
}

/** Cuts by a random plane, and turns one side about its normal by a random angle. */
export function twisted(parent: Point[], least: number, random: Random): Point[] {
  const normal = randomDirection(random);
  const angle = random.between(0, 2 * Math.PI);
  const ordered = sortedBy(centred(parent), (atom) => dot(atom, normal));
  const below = Math.floor(ordered.length * random.between(0.5, 0.85));
  const turned = ordered.slice(below).map((atom) => rotated(atom, normal, angle));
  return joined(ordered.slice(0, below), turned, normal, least);
}

function joined(lower: Point[], upper: Point[], normal: Point, least: number): Point[] {
  let lift = 0;
  for (const a of lower)
    for (const b of upper) {
      const [x, y, z] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
      const along = x * normal[0] + y * normal[1] + z * normal[2];
      const squaredAcross = x * x + y * y + z * z - along * along;
      if (squaredAcross < least * least) lift = Math.max(lift, Math.sqrt(least * least - squaredAcross) - along);
    }
  return [...lower, ...upper.map((atom) => moved(atom, lift, normal))];
}
