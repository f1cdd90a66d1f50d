// Lattices with a bond of about 1, each built from its definition and centred on the origin.
import { range } from '@/lib/numbers';
import type { Random } from '../../search/random';
import { centreOf, dot, moved, neighboursOf, ORIGIN, scaled } from '../geometry';
import type { Point } from '../problem';

export type Tetrahedron = [Point, Point, Point, Point];

/** Close-packs each tetrahedron, with `steps` bonds along an edge. Those that share a face are twins across it. */
export function packed(tetrahedra: Tetrahedron[], steps: number): Point[] {
  const sites = new Map<string, Point>();
  for (const [a, b, c, d] of tetrahedra)
    for (let i = 0; i <= steps; i++)
      for (let j = 0; i + j <= steps; j++)
        for (let k = 0; i + j + k <= steps; k++) {
          const site = moved(moved(moved(scaled(a, steps - i - j - k), i, b), j, c), k, d);
          sites.set(site.map((value) => Math.round(value * 1000 + 0.123)).join(), site);
        }
  return [...sites.values()];
}

/** Every four points that are all within `reach` of each other. */
export function tetrahedraOf(points: Point[], reach: number): Tetrahedron[] {
  const neighbours = neighboursOf(points, reach);
  const cliques = (members: number[], candidates: number[]): number[][] =>
    members.length === 4
      ? [members]
      : candidates.flatMap((next) =>
          cliques(
            [...members, next],
            candidates.filter((other) => other > next && neighbours[next].includes(other)),
          ),
        );
  return cliques([], range(points.length)).map(([a, b, c, d]) => [points[a], points[b], points[c], points[d]]);
}

/** The twenty tetrahedra that meet at the centre of an icosahedron. */
function icosahedron(): Tetrahedron[] {
  const golden = (1 + Math.sqrt(5)) / 2;
  const corners = [-1, 1]
    .flatMap((short) =>
      [-golden, golden].flatMap((long): Point[] => [
        [0, short, long],
        [short, long, 0],
        [long, 0, short],
      ]),
    )
    .map((corner) => scaled(corner, 0.965 / Math.hypot(1, golden)));
  return tetrahedraOf([ORIGIN, ...corners], 1.1);
}

/** Mackay's packing. */
export function icosahedral(shells: number): Point[] {
  return packed(icosahedron(), shells);
}

/** Mackay's packing under one more layer, which takes the twin sites of each face and caps each corner. */
export function antiMackay(shells: number): Point[] {
  const tetrahedra = icosahedron();
  const corners = new Set(tetrahedra.flatMap((tetrahedron) => tetrahedron.slice(1)));
  const overFaces = tetrahedra.flatMap(([, a, b, c]) => {
    const lift = scaled(centreOf([a, b, c]), 2.03);
    return range(shells).flatMap((i) =>
      range(shells - i).map((j) => moved(moved(moved(lift, i, a), j, b), shells - 1 - i - j, c)),
    );
  });
  return [...packed(tetrahedra, shells), ...overFaces, ...[...corners].map((corner) => scaled(corner, shells + 1))];
}

/** Five tetrahedra about one edge. */
export function decahedral(steps: number): Point[] {
  const rim = (turn: number): Point => [
    0.86 * Math.cos(0.4 * Math.PI * turn),
    0.86 * Math.sin(0.4 * Math.PI * turn),
    0,
  ];
  return packed(
    range(5).map((turn) => [[0, 0, 0.5], [0, 0, -0.5], rim(turn), rim(turn + 1)]),
    steps,
  );
}

/** A tetrahedron with a twin on each face, and two more tetrahedra closing the groove along each edge. */
export function tetrahedral(steps: number): Point[] {
  const reach = Math.sqrt(1 / 8);
  const core: Tetrahedron = [
    [reach, reach, reach],
    [reach, -reach, -reach],
    [-reach, reach, -reach],
    [-reach, -reach, reach],
  ];
  const apexOpposite = (corner: Point): Point => scaled(corner, -5 / 3);
  const tetrahedra = [core];
  for (const opposite of core) {
    const face = core.filter((corner) => corner !== opposite);
    const apex = apexOpposite(opposite);
    tetrahedra.push([face[0], face[1], face[2], apex]);
    face.forEach((a, index) => {
      const b = face[(index + 1) % 3];
      const middle = centreOf([a, b]);
      tetrahedra.push([a, b, apex, scaled(middle, 1 + 0.85 / Math.sqrt(dot(middle, middle)))]);
    });
  }
  return packed(tetrahedra, steps);
}

/** Close-packed layers in face-centred cubic order, which reverses at each of `twins` random layers. */
export function closePacked(radius: number, twins: number, random: Random): Point[] {
  const layerGap = Math.sqrt(2 / 3);
  const layers = Math.ceil(radius / layerGap);
  const reversals = range(twins).map(() => Math.round(random.between(-0.4, 0.4) * layers));
  const width = Math.ceil(1.2 * radius) + 1;
  const sites: Point[] = [];
  for (let layer = -layers, shift = 0, turn = 1; layer <= layers; layer++) {
    for (let row = -width; row <= width; row++)
      for (let place = -width; place <= width; place++) {
        const [u, v] = [place + shift / 3, row + shift / 3];
        const site: Point = [u + v / 2, (v * Math.sqrt(3)) / 2, layer * layerGap];
        if (dot(site, site) <= radius * radius) sites.push(site);
      }
    if (reversals.includes(layer)) turn = -turn;
    shift = (shift + turn + 3) % 3;
  }
  return sites;
}
