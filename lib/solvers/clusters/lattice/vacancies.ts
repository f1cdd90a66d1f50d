import { cross, dot, isClearOf, moved, neighboursOf, scaled, squaredDistance } from '../geometry';
import type { Point } from '../problem';
import { BOND_REACH } from '../structure';

/** In bonds. Wide enough for the diagonal of a square face. */
const WIDEST_HOLLOW = 1.55;
const NEAREST_ATOM = 0.85;
const SAME_SITE = 0.25;

/** Adds to `sites` each new place where an atom would rest on three of `atoms` without clashing with another. */
export function addVacancies(sites: Point[], atoms: Point[], spacing: number): void {
  const widest = WIDEST_HOLLOW * spacing;
  const around = neighboursOf(atoms, (1 + NEAREST_ATOM) * spacing);
  const within = (atom: number, other: number, reach: number): boolean =>
    squaredDistance(atoms[atom], atoms[other]) < reach * reach;
  const exposed = around.map(
    (others, atom) => others.filter((other) => within(atom, other, BOND_REACH * spacing)).length < 12,
  );
  around.forEach((others, a) => {
    if (!exposed[a]) return;
    const obstacles = others.map((other) => atoms[other]);
    const partners = others.filter((other) => other > a && exposed[other] && within(a, other, widest));
    for (const b of partners)
      for (const c of partners) {
        if (c >= b) break;
        if (!within(b, c, widest)) continue;
        for (const site of apexes(atoms[a], atoms[b], atoms[c], spacing))
          if (isClearOf(site, obstacles, NEAREST_ATOM * spacing) && isClearOf(site, sites, SAME_SITE * spacing))
            sites.push(site);
      }
  });
}

/** The two points at `distance` from each corner of a triangle, if there are any. */
function apexes(a: Point, b: Point, c: Point, distance: number): Point[] {
  const u = moved(b, -1, a);
  const v = moved(c, -1, a);
  const normal = cross(u, v);
  const squaredNormal = dot(normal, normal);
  const toCentre = scaled(cross(moved(scaled(v, dot(u, u)), -dot(v, v), u), normal), 0.5 / squaredNormal);
  const height = Math.sqrt((distance * distance - dot(toCentre, toCentre)) / squaredNormal);
  if (!(height >= 0)) return [];
  const centre = moved(a, 1, toCentre);
  return [moved(centre, height, normal), moved(centre, -height, normal)];
}
