import { largest, range, sum } from '@/lib/numbers';
import { byUrgency } from '../order';
import { type Hundredths, toHundredths } from '../units';
import { type Candidate, scoreFor } from './choice';
import { setupsIn } from './cuts';
import type { GroupSearch } from './group-search';
import { servedMetres } from './shortage';

/** What a group's goal gains from set-ups falls off about like this power of the number still to be added. */
const CURVATURE = 3;

/**
 * Shares the plan's cap on set-ups among the groups. Each starts from its plan with the fewest, and every further
 * set-up goes where it gains the most on the way to that group's best plan. If even the fewest are too many,
 * the least urgent lines are held back.
 */
export function shareSetups(searches: GroupSearch[], maxSetups: number): void {
  const ends = searches.map((search) => ({
    fewest: search.best({ goal: 'setups' }),
    best: search.best({ goal: search.group.goal }),
  }));
  const fewest = ends.map((end) => end.fewest.plan.setups);
  const shares = sum(fewest, (setups) => setups) <= maxSetups ? fewest : holdBack(searches, maxSetups);
  const gainOf = (at: number): number => {
    const [low, high] = [ends[at].fewest, ends[at].best];
    const value = (candidate: Candidate): number => scoreFor({ goal: candidate.group.goal }, candidate)[0];
    if (shares[at] < low.plan.setups) return searches[at].wanted.some((metres) => metres > 0) ? Infinity : -Infinity;
    // Once every group has all that it used, the rest is room for the search to move in.
    if (shares[at] >= high.plan.setups) return high.plan.setups === 0 ? -Infinity : -shares[at] / high.plan.setups;
    const above = (setups: number): number =>
      ((high.plan.setups - setups) / (high.plan.setups - low.plan.setups)) ** CURVATURE;
    return (value(low) - value(high)) * (above(shares[at]) - above(shares[at] + 1));
  };
  const gains = range(shares.length).map(gainOf);
  for (let left = maxSetups - sum(shares, (share) => share); left > 0; left--) {
    const at = gains.indexOf(largest(gains));
    shares[at]++;
    gains[at] = gainOf(at);
  }
  searches.forEach((search, at) => {
    search.maxSetups = shares[at];
  });
}

/** Gives each line in turn, the most urgent first, a place for one strip in some set-up. Returns each group's set-ups. */
function holdBack(searches: GroupSearch[], maxSetups: number): number[] {
  const shares = searches.map(({ pinned }) => setupsIn(pinned));
  const places = searches.map(({ group, pinned }) => ({
    widths: new Set<Hundredths>(),
    setups: [] as { room: Hundredths; strips: number }[],
    room: largest(group.supplies.map(({ room }) => room)),
    byPins: servedMetres(group, pinned),
  }));
  const lines = searches
    .flatMap(({ group, wanted }, at) =>
      group.lines.map(({ order }, line) => ({ order, at, line, metres: wanted[line] })),
    )
    .filter(({ at, line, metres }) => metres > places[at].byPins[line])
    .sort((a, b) => byUrgency(a.order, b.order));
  let left = maxSetups - sum(shares, (share) => share);
  for (const { order, at, line } of lines) {
    const { widths, setups, room, byPins } = places[at];
    const width = toHundredths(order.stripWidth);
    if (widths.has(width)) continue;
    let setup = setups.find((other) => other.room >= width && other.strips < searches[at].group.maxStrips);
    if (!setup && left > 0) {
      setup = { room, strips: 0 };
      setups.push(setup);
      shares[at]++;
      left--;
    }
    if (setup) {
      Object.assign(setup, { room: setup.room - width, strips: setup.strips + 1 });
      widths.add(width);
    } else {
      searches[at].wanted = searches[at].wanted.with(line, byPins[line]);
    }
  }
  return shares;
}
