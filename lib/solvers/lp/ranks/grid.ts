import type { Scheme } from '../choices';
import type { Region } from '../matrix';
import { evenBounds } from './collective';

/** A matrix of `lines` lines, each `order` long, dealt out to ranks. The Hessian is `order` × `order`. */
export interface Division {
  scheme: Scheme;
  ranks: number;
  lines: number;
  order: number;
}

/** Ranks stand in a grid. The lines are split across it, and the rows of the Hessian, or else of the matrix, down it. */
export function gridWidth({ scheme, ranks }: Pick<Division, 'scheme' | 'ranks'>): number {
  if (scheme !== 'cell') return scheme === 'column' ? ranks : 1;
  let height = Math.floor(Math.sqrt(ranks));
  while (ranks % height !== 0) height--;
  return ranks / height;
}

/** The part of the matrix that a rank holds. */
export function regionOf(division: Division, rank: number): Region {
  const width = gridWidth(division);
  const lines = evenBounds(division.lines, width).slice(rank % width);
  const indices =
    division.scheme === 'matrix-free' ? evenBounds(division.order, division.ranks).slice(rank) : [0, division.order];
  return { lines: { from: lines[0], to: lines[1] }, indices: { from: indices[0], to: indices[1] } };
}
