import { type Metres, type Millimetres, toMillimetre } from '../units';
import type { Cut } from './cuts';
import type { Group } from './group';

/** Where the length of one strip goes. */
export interface Allotment {
  width: Millimetres;
  /** By line of the group. `surplus` is within that order's tolerance. */
  ordered: [line: number, metres: Metres][];
  surplus: [line: number, metres: Metres][];
  forStock: Metres;
  /** Scrap. */
  beyond: Metres;
}

interface Claim {
  as: 'ordered' | 'surplus' | 'forStock';
  line: number;
  left: Metres;
}

/**
 * Deals out the strips of each cut in turn. All orders get the least that meets them, the most urgent first;
 * then the rest of what they ordered; then their tolerance; and then the stock gets its share.
 */
export function allot({ lines, demands }: Group, cuts: Cut[]): Allotment[][] {
  const claims = new Map(
    demands.map(({ width, lines: own, forStock = 0 }) => {
      const inTurn: Claim[] = [
        ...own.map((line): Claim => ({ as: 'ordered', line, left: lines[line].required })),
        ...own.map(
          (line): Claim => ({ as: 'ordered', line, left: toMillimetre(lines[line].metres - lines[line].required) }),
        ),
        ...own.map((line): Claim => ({ as: 'surplus', line, left: lines[line].tolerance })),
        { as: 'forStock', line: -1, left: forStock },
      ];
      return [width, inTurn.filter((claim) => claim.left > 0).reverse()];
    }),
  );
  return cuts.map(({ strips, metres }) =>
    strips.map((width) => {
      const allotment: Allotment = { width, ordered: [], surplus: [], forStock: 0, beyond: metres };
      const waiting = claims.get(width) ?? [];
      while (waiting.length > 0 && allotment.beyond > 0) {
        const claim = waiting[waiting.length - 1];
        const given = Math.min(allotment.beyond, claim.left);
        if (claim.as === 'forStock') allotment.forStock = given;
        else allotment[claim.as].push([claim.line, given]);
        allotment.beyond = toMillimetre(allotment.beyond - given);
        claim.left = toMillimetre(claim.left - given);
        if (claim.left === 0) waiting.pop();
      }
      return allotment;
    }),
  );
}
