import { sum } from '@/lib/numbers';
import { downToMillimetre, type Metres, type Millimetres, toHundredths, toMillimetre } from '../units';
import { type Cut, limitCoils, madeByWidth, setupsIn, spareWidth, timesUsed } from './cuts';
import type { Group } from './group';

const HALVINGS = 5;

/** How much each line gets from the cuts of the least that meets it, the most urgent served first. */
export function servedMetres({ lines }: Group, cuts: Cut[]): Metres[] {
  const left = madeByWidth(cuts);
  return lines.map(({ order, required }) => {
    const available = left.get(order.stripWidth) ?? 0;
    left.set(order.stripWidth, Math.max(0, toMillimetre(available - required)));
    return Math.min(available, required);
  });
}

/** Takes out the strips that only make surplus, and slits rewound coils whole, where that leaves room for orders that are short. */
export function withoutSurplus(group: Group, pinned: Cut[], cuts: Cut[]): Cut[] {
  const strict = new Set(group.demands.filter((demand) => demand.strict).map(({ width }) => width));
  const whole = cuts.map((cut) =>
    cut.strips.some((width) => strict.has(width)) ? cut : { ...cut, metres: cut.supply.metres },
  );
  const spare = madeByWidth([...pinned, ...whole]);
  for (const { order, required } of group.lines)
    spare.set(order.stripWidth, toMillimetre((spare.get(order.stripWidth) ?? 0) - required));
  const isNeeded = (width: Millimetres, metres: Metres): boolean => {
    const left = toMillimetre((spare.get(width) ?? 0) - metres);
    if (left >= 0) spare.set(width, left);
    return left < 0;
  };
  return whole
    .map((cut) => ({ ...cut, strips: cut.strips.filter((width) => isNeeded(width, cut.metres)) }))
    .filter((cut) => cut.strips.length > 0);
}

/**
 * Gives spare width, and then coils not yet in use, to the lines that are still short, the most urgent first.
 * Returns the cuts other than the pinned ones.
 */
export function fillSpare(group: Group, pinned: Cut[], start: Cut[], maxSetups = Infinity): Cut[] {
  const cuts = [...start];
  const spare = cuts.map((cut) => toHundredths(spareWidth(cut)));
  const used = timesUsed([...pinned, ...start]);
  const made = madeByWidth([...pinned, ...start]);
  const limits = new Map(group.demands.map(({ width, strict, limit }) => [width, strict ? limit : Infinity]));
  const owed = new Map<Millimetres, Metres>();
  const withinCap = (changed: () => Cut[]): boolean =>
    maxSetups === Infinity || setupsIn([...pinned, ...changed()]) <= maxSetups;

  for (const { order, required, obstacle } of group.lines) {
    if (obstacle) continue;
    const width = order.stripWidth;
    const across = toHundredths(width);
    owed.set(width, toMillimetre((owed.get(width) ?? 0) + required));
    const missing = (): Metres => toMillimetre((owed.get(width) ?? 0) - (made.get(width) ?? 0));
    const allowed = (): Metres => toMillimetre((limits.get(width) ?? 0) - (made.get(width) ?? 0));
    const topUp = (cut: Cut): Cut => {
      const fit = Math.min(Math.floor(toHundredths(spareWidth(cut)) / across), group.maxStrips - cut.strips.length);
      const copies = Math.max(
        0,
        Math.min(fit, Math.ceil(missing() / cut.metres - 1e-9), Math.floor(allowed() / cut.metres + 1e-9)),
      );
      return copies === 0
        ? cut
        : { ...cut, strips: [...cut.strips, ...Array<Millimetres>(copies).fill(width)].sort((a, b) => b - a) };
    };
    const put = (at: number, before: Cut, after: Cut): boolean => {
      if (after === before || !withinCap(() => cuts.toSpliced(at, 1, after))) return false;
      cuts[at] = after;
      spare[at] = toHundredths(spareWidth(after));
      made.set(
        width,
        toMillimetre((made.get(width) ?? 0) + (after.strips.length - before.strips.length) * after.metres),
      );
      return true;
    };

    for (let at = 0; at < cuts.length; at++) if (spare[at] >= across) put(at, cuts[at], topUp(cuts[at]));
    for (const supply of group.supplies) {
      while ((used.get(supply) ?? 0) < supply.available && missing() > 0) {
        const metres = supply.metres <= allowed() ? supply.metres : Math.min(supply.rewindUpTo, missing());
        const empty = { supply, strips: [], metres };
        if (metres === 0 || !put(cuts.length, empty, topUp(empty))) break;
        used.set(supply, (used.get(supply) ?? 0) + 1);
        limitCoils(group, cuts.length);
      }
    }
  }
  return cuts;
}

/**
 * The most of `wanted` that the coils can make, with no line served at the expense of a more urgent one. Finds
 * by bisection the first line that does not fit and how much of it does, then goes on with the lines after
 * it that still have a chance. `fits` says whether a plan was found for those metres; `goOn` whether time remains.
 */
export async function admitByUrgency(
  { lines, rules }: Group,
  wanted: Metres[],
  fits: (metres: Metres[]) => Promise<boolean>,
  goOn: () => boolean,
): Promise<Metres[]> {
  let admitted = lines.map(() => 0);
  let waiting = wanted.flatMap((metres, line) => (metres > 0 ? line : []));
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
      if (await admit(admitted.map((metres, line) => (next.has(line) ? wanted[line] : metres)))) fitting = count;
      else failing = count;
    }
    const blocked = waiting[fitting];
    if (blocked === undefined) break;
    for (let step = 1; step <= HALVINGS && goOn(); step++) {
      await admit(
        admitted.with(blocked, toMillimetre(admitted[blocked] + downToMillimetre(wanted[blocked] / 2 ** step))),
      );
    }
    // Where only the coils stopped a line, they stop every wider one too.
    const { stripWidth, strict } = lines[blocked].order;
    const forLackOfCoils = !strict && rules.maxSetups === null;
    waiting = waiting.slice(fitting + 1).filter((line) => !forLackOfCoils || lines[line].order.stripWidth < stripWidth);
  }
  return admitted;
}

export function isServed(wanted: Metres[], served: Metres[]): boolean {
  return sum(wanted, (metres, line) => Number(served[line] < metres)) === 0;
}
