import { isClearOf, neighboursOf, scaled, spacingOf } from './geometry';
import type { PairLaw } from './potential';
import type { Point } from './problem';

/** In the start's own bonds. */
const OVERLAP = 0.4;
const ATTACHED = 1.8;

/** Makes a structure from outside fit to relax: no overlaps, one piece, and bonds of this potential's length. */
export function fitted(start: Point[], law: PairLaw): Point[] {
  if (start.length < 2) return start;
  const spacing = spacingOf(start);
  const apart: Point[] = [];
  for (const atom of start) if (isClearOf(atom, apart, OVERLAP * spacing)) apart.push(atom);
  const atoms = largestPiece(apart, ATTACHED * spacing);
  // A potential's own minima are compressed, the more so the softer it is, and are best left as they are.
  const mostCompressed = law.rho > 0 ? Math.max(0.3, Math.min(0.93, 1 - 4 / law.rho ** 2)) : 0.93;
  const ratio = spacing / law.bond;
  return ratio > mostCompressed && ratio < 1.03 ? atoms : atoms.map((atom) => scaled(atom, 1 / ratio));
}

function largestPiece(atoms: Point[], reach: number): Point[] {
  const neighbours = neighboursOf(atoms, reach);
  const unseen = new Set(atoms.keys());
  let largest: number[] = [];
  for (const first of unseen) {
    unseen.delete(first);
    const piece = [first];
    for (const atom of piece) piece.push(...neighbours[atom].filter((other) => unseen.delete(other)));
    if (piece.length > largest.length) largest = piece;
  }
  return largest.map((atom) => atoms[atom]);
}
