import { neighboursOf, spacingOf } from './geometry';
import type { Motif, Point } from './problem';

export interface Structure {
  motif: Motif;
  /** A kind of structure, about as broad as a funnel of the landscape. */
  niche: string;
  /** Minima of one niche and skeleton mostly differ in where their surface atoms sit. */
  skeleton: string;
}

/** Between the first neighbours and the second, which are √2 bonds away. */
export const BOND_REACH = 1.24;

/**
 * Common-neighbour analysis (Honeycutt and Andersen). A bond that five atoms ring lies on a five-fold axis. One with
 * four common neighbours, three of them in a chain, lies in a twin plane.
 */
export function structureOf(atoms: Point[]): Structure {
  const count = atoms.length;
  const neighbours = neighboursOf(atoms, BOND_REACH * spacingOf(atoms));
  const bonded = new Uint8Array(count * count);
  neighbours.forEach((others, atom) => {
    for (const other of others) bonded[atom * count + other] = 1;
  });
  const axesThrough = new Int32Array(count);
  let fiveFold = 0;
  let twinned = 0;
  let stacked = 0;
  neighbours.forEach((others, atom) => {
    for (const other of others) {
      if (other > atom) break;
      const common = others.filter((third) => bonded[other * count + third]);
      if (common.length !== 4 && common.length !== 5) continue;
      let ends = 0;
      let mostLinks = 0;
      for (const a of common) {
        let links = 0;
        for (const b of common) links += bonded[a * count + b];
        ends += links;
        mostLinks = Math.max(mostLinks, links);
      }
      if (common.length === 5 && ends === 10) {
        fiveFold++;
        axesThrough[atom]++;
        axesThrough[other]++;
      } else if (common.length === 4 && ends === 4) {
        if (mostLinks === 2) twinned++;
        else stacked++;
      }
    }
  });

  const junctions = axesThrough.reduce((total, axes) => total + axes * axes, 0);
  return { ...kindOf(axesThrough, fiveFold, twinned, stacked), skeleton: `${fiveFold} ${junctions} ${twinned >> 1}` };
}

function kindOf(
  axesThrough: Int32Array,
  fiveFold: number,
  twinned: number,
  stacked: number,
): Omit<Structure, 'skeleton'> {
  const icosahedra = axesThrough.filter((axes) => axes === 12).length;
  if (icosahedra > 1) return { motif: 'polytetrahedral', niche: `p${Math.round(2 * Math.log2(icosahedra))}` };
  if (icosahedra === 1) return { motif: 'icosahedral', niche: `i${Math.round(4 * Math.log2(fiveFold))}` };
  if (fiveFold === 0) {
    const motif = twinned + stacked > 0 ? 'close-packed' : 'other';
    return { motif, niche: `c${Math.ceil((8 * twinned) / Math.max(1, twinned + stacked))}` };
  }
  const onAxes = axesThrough.filter((axes) => axes > 0).length;
  if (onAxes === fiveFold + 1 && axesThrough.every((axes) => axes <= 2))
    return { motif: 'decahedral', niche: `d${fiveFold}` };
  return { motif: 'other', niche: `o${Math.round(3 * Math.log2(fiveFold))}` };
}
