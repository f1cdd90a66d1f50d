import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../search/random';
import { cutAndSplice, twisted } from './genetic/variation';
import { dot, isClearOf, randomBall, scaled, sortedBy, squaredDistance } from './geometry';
import {
  antiMackay,
  closePacked,
  decahedral,
  icosahedral,
  packed,
  tetrahedral,
  tetrahedraOf,
} from './lattice/lattices';
import { addVacancies } from './lattice/vacancies';
import type { Point } from './problem';
import { structureOf } from './structure';

const isSpaced = (atoms: Point[], least: number) =>
  atoms.every((atom, at) => isClearOf(atom, atoms.slice(0, at), least));

test.each([
  ['icosahedral', icosahedral(3), 147, 'icosahedral'],
  ['decahedral', decahedral(4), 105, 'decahedral'],
  ['anti-Mackay', antiMackay(2), 127, 'polytetrahedral'],
  ['tetrahedral', tetrahedral(1), 14, 'other'],
])('the %s lattice has its magic number of sites, a bond apart', (_, sites, count, motif) => {
  expect(sites).toHaveLength(count);
  expect(isSpaced(sites, 0.85)).toBe(true);
  expect(structureOf(sites).motif).toBe(motif);
});

test('a twin plane makes another niche of close packing', () => {
  const [plain, twinned] = [0, 1].map((twins) => {
    const sites = closePacked(4, twins, new Random(1));
    return structureOf(sortedBy(sites, (site) => dot(site, site)).slice(0, 135));
  });
  expect([plain.motif, twinned.motif]).toEqual(['close-packed', 'close-packed']);
  expect(plain.niche).not.toBe(twinned.niche);
});

test('an icosahedron has a vacant site over each face', () => {
  const sites: Point[] = [];
  addVacancies(sites, icosahedral(1), 1);
  expect(sites).toHaveLength(20);
});

test('children have as many atoms as their parents, and none too close', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 40 }), fc.nat(), (size, seed) => {
      const random = new Random(seed);
      const [mother, father] = [randomBall(size, 1, random), randomBall(size, 1, random)];
      for (const child of [...cutAndSplice(mother, father, 0.6, random), twisted(mother, 0.6, random)]) {
        expect(child).toHaveLength(size);
        expect(isSpaced(child, 0.6 - 1e-9)).toBe(true);
      }
    }),
    { seed: 1 },
  );
});

test('enlarging two icosahedra that share five tetrahedra gives two of Mackay’s, grown together', () => {
  const layered = antiMackay(1);
  const corner = layered[layered.length - 1];
  const pair = sortedBy(layered, (site) => squaredDistance(site, scaled(corner, 0.25))).slice(0, 19);
  const tetrahedra = tetrahedraOf(pair, 1.24);
  expect(tetrahedra).toHaveLength(35);
  expect(packed(tetrahedra, 2)).toHaveLength(2 * 55 - 23);
});
