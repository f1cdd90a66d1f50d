import { groupBy, sum } from '@/lib/numbers';
import { type Metres, type Millimetres, toHundredths } from '../units';
import { type Cut, type Group, limitCoils, type Supply } from './group';

/** Less than this is rounding, not a shortage. */
export const NEGLIGIBLE: Metres = 0.0005;
const HALVINGS = 5;

function madeByWidth(cuts: Cut[]): Map<Millimetres, Metres> {
  const made = new Map<Millimetres, Metres>();
  for (const { supply, strips } of cuts)
    for (const width of strips) made.set(width, (made.get(width) ?? 0) + supply.metres);
  return made;
}

/** What each line gets from the cuts, the most urgent served first. */
export function servedMetres({ lines }: Group, cuts: Cut[]): Metres[] {
  const left = madeByWidth(cuts);
  return lines.map(({ order, metres }) => {
    const available = left.get(order.stripWidth) ?? 0;
    left.set(order.stripWidth, Math.max(0, available - metres));
    return available > metres - NEGLIGIBLE ? metres : available;
  });
}

/** Whether the first cuts serve the most urgent line on which the two differ better than the second do. */
export function servesBetter(group: Group, first: Cut[], second: Cut[]): boolean {
  const other = servedMetres(group, second);
  const differences = servedMetres(group, first).map((metres, line) => metres - other[line]);
  return (differences.find((difference) => Math.abs(difference) > NEGLIGIBLE) ?? 0) > 0;
}

/** Gives spare width, and then coils not yet in use, to the lines that are still short, the most urgent first. */
export function fillSpare(group: Group, start: Cut[]): Cut[] {
  const cuts = start.map(({ supply, strips }) => ({
    supply,
    strips: [...strips],
    room: supply.room - sum(strips, toHundredths),
  }));
  const used = new Map<Supply, number>(
    [...groupBy(start, (cut) => cut.supply)].map(([supply, like]) => [supply, like.length]),
  );
  const left = madeByWidth(start);
  for (const { order, metres, obstacle } of group.lines) {
    if (obstacle) continue;
    const width = toHundredths(order.stripWidth);
    let missing = metres - (left.get(order.stripWidth) ?? 0);
    for (let at = 0; missing > NEGLIGIBLE; at++) {
      if (at === cuts.length) {
        const supply = group.supplies.find((other) => other.room >= width && (used.get(other) ?? 0) < other.available);
        if (!supply) break;
        used.set(supply, (used.get(supply) ?? 0) + 1);
        limitCoils(group, cuts.push({ supply, strips: [], room: supply.room }));
      }
      const cut = cuts[at];
      while (missing > NEGLIGIBLE && cut.room >= width && cut.strips.length < group.maxStrips) {
        cut.strips.push(order.stripWidth);
        cut.room -= width;
        missing -= cut.supply.metres;
      }
    }
    left.set(order.stripWidth, Math.max(0, -missing));
  }
  return cuts.map(({ supply, strips }) => ({ supply, strips: strips.sort((a, b) => b - a) }));
}

/**
 * The most that the coils can make, with no line served at the expense of a more urgent one. Finds by
 * bisection the first line that does not fit and how much of it does, then goes on with the narrower
 * lines after it. `fits` says whether a plan was found for those metres; `goOn` whether time remains.
 */
export async function admitByUrgency(
  { lines }: Group,
  fits: (metres: Metres[]) => Promise<boolean>,
  goOn: () => boolean,
): Promise<Metres[]> {
  let admitted = lines.map(() => 0);
  let waiting = lines.flatMap((line, index) => (line.obstacle ? [] : index));
  const admit = async (metres: Metres[]): Promise<boolean> => {
    const found = await fits(metres);
    if (found) admitted = metres;
    return found;
  };
  while (waiting.length > 0 && goOn()) {
    let fitting = 0;
    for (let failing = waiting.length + 1; failing - fitting > 1 && goOn(); ) {
      const count = Math.floor((fitting + failing) / 2);
      const next = new Set(waiting.slice(0, count));
      if (await admit(admitted.map((metres, line) => (next.has(line) ? lines[line].metres : metres)))) fitting = count;
      else failing = count;
    }
    const blocked = waiting[fitting];
    if (blocked === undefined) break;
    for (let step = 1; step <= HALVINGS && goOn(); step++) {
      await admit(admitted.with(blocked, admitted[blocked] + Math.floor(lines[blocked].metres / 2 ** step)));
    }
    waiting = waiting
      .slice(fitting + 1)
      .filter((line) => lines[line].order.stripWidth < lines[blocked].order.stripWidth);
  }
  return admitted;
}
