import { range } from '@/lib/numbers';
import type { Kind, Model } from '../model';

export const NEIGHBOURS = 16;
/** Only kinds this near in the order of length are compared, which keeps a large yard linear. */
const WINDOW = 60;

/** NEIGHBOURS entries for each kind, nearest first, repeating when there are fewer kinds. */
export interface Neighbours {
  alike: Int32Array;
  equallyLong: Int32Array;
}

/** A move between similar coils changes little, and so is the kind of move that a cool search accepts. */
export function neighboursOf({ kinds }: Model): Neighbours {
  const byLength = range(kinds.length).sort(
    (a, b) => kinds[a].length - kinds[b].length || kinds[a].width - kinds[b].width || a - b,
  );
  const tableBy = (distance: (a: Kind, b: Kind) => number): Int32Array => {
    const table = new Int32Array(kinds.length * NEIGHBOURS);
    byLength.forEach((kind, place) => {
      const nearest = byLength
        .slice(Math.max(0, place - WINDOW), place + WINDOW)
        .filter((other) => other !== kind)
        .map((other) => ({ other, distance: distance(kinds[kind], kinds[other]) }))
        .sort((a, b) => a.distance - b.distance);
      for (const rank of range(NEIGHBOURS))
        table[kind * NEIGHBOURS + rank] = nearest[rank % nearest.length]?.other ?? kind;
    });
    return table;
  };
  const apart = (a: number, b: number): number => Math.abs(a - b) / (a + b);
  return {
    alike: tableBy((a, b) => 4 * apart(a.width, b.width) + apart(a.length, b.length)),
    equallyLong: tableBy((a, b) => apart(a.length, b.length)),
  };
}
