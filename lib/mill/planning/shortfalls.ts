import { largest } from '@/lib/numbers';
import type { OrderOutcome, Shortfall, ShortfallReason } from '../plan';
import { type Metres, stripKgPerMetre, toHundredths, toMillimetre } from '../units';
import type { Accounted } from './account';
import { timesUsed } from './cuts';
import type { Line } from './group';

/** What an order lacks of its whole quantity; 0 once it has the least that meets it. */
export function missingMetres({ metres, required }: Line, { plannedMetres }: OrderOutcome): Metres {
  return plannedMetres < required ? toMillimetre(metres - plannedMetres) : 0;
}

/** The reasons follow from the cuts alone, so they hold for an edited plan too. `setups` is the whole plan's. */
export function shortfallsOf({ group, cuts, plan }: Accounted, setups: number): Shortfall[] {
  const { grade, thickness, rules, lines, demands, supplies } = group;
  const used = timesUsed(cuts);
  const freeRoom = largest(
    supplies.filter((supply) => (used.get(supply) ?? 0) < supply.available).map(({ room }) => room),
  );
  const reasonFor = ({ order, obstacle }: Line): ShortfallReason => {
    if (obstacle) return obstacle;
    if (toHundredths(order.stripWidth) > freeRoom) return { code: 'coilsRanOut', grade, thickness };
    if (rules.maxSetups !== null && setups >= rules.maxSetups) return { code: 'setupCap', maxSetups: rules.maxSetups };
    const strict = demands.some((demand) => demand.width === order.stripWidth && demand.strict);
    const canStopEarly = supplies.some(
      (supply) =>
        supply.rewindUpTo > 0 &&
        (used.get(supply) ?? 0) < supply.available &&
        supply.room >= toHundredths(order.stripWidth),
    );
    return strict && !canStopEarly
      ? { code: 'strictTolerance', tolerancePercent: rules.tolerancePercent }
      : { code: 'leftOut' };
  };
  return lines.flatMap((line, at) => {
    const metres = missingMetres(line, plan.orders[at]);
    if (metres === 0) return [];
    const kg = Math.round(metres * stripKgPerMetre(line.order.stripWidth, thickness));
    return { order: line.order.id, metres, kg, reason: reasonFor(line) };
  });
}
