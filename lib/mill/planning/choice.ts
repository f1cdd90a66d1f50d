import { range, sum } from '@/lib/numbers';
import { PRIORITIES } from '../order';
import { compareScores, scoreOf } from '../plan';
import { type Metres, stripKgPerMetre } from '../units';
import type { Accounted } from './account';
import type { Cut } from './cuts';
import type { Aim } from './formulation';

/** One legal way to slit a group. */
export interface Candidate extends Accounted {
  /** The cuts that are not pinned. */
  free: Cut[];
  served: Metres[];
}

/** A kilogram missing outweighs any cost, and one of a higher priority a hundred of the next. */
const PER_MISSING_KG = 1e5;
const PER_PRIORITY = 100;

export function scoreFor(aim: Aim, { group, plan }: Accounted): number[] {
  const dearer = ((aim.setupTonnes ?? group.rules.setupTonnes) - group.rules.setupTonnes) * group.pricePerTonne;
  return scoreOf(aim.goal, { ...plan, netCost: plan.netCost + dearer * plan.setups });
}

/** Better service of the most urgent line on which two differ comes first, and then the aim. Earlier ones win a tie. */
export function bestFirst(candidates: Candidate[], aim: Aim): Candidate[] {
  return candidates.toSorted(
    (a, b) => compareScores(b.served, a.served) || compareScores(scoreFor(aim, a), scoreFor(aim, b)),
  );
}

/** One candidate of each group: together the best that keeps within the cap on set-ups. */
export function choose(groups: Candidate[][], aim: Aim, maxSetups: number | null): Candidate[] {
  const ranked = groups.map((candidates) => bestFirst(candidates, aim));
  const best = ranked.map(([first]) => first);
  if (maxSetups === null || sum(best, ({ plan }) => plan.setups) <= maxSetups) return best;

  // A knapsack with one choice from each group: least[s] is the least loss of the groups so far in at most s set-ups.
  let least = range(maxSetups + 1).map(() => 0);
  const choices = ranked.map((candidates) => {
    const front = candidates.filter((one, at) =>
      candidates.slice(0, at).every(({ plan }) => plan.setups > one.plan.setups),
    );
    const losses = front.map((candidate) => lossOf(aim, candidate));
    const chosen: Candidate[] = [];
    least = least.map((_, setups, before) => {
      const totals = front.map(({ plan }, at) =>
        plan.setups > setups ? Infinity : before[setups - plan.setups] + losses[at],
      );
      const total = Math.min(...totals);
      chosen[setups] = front[totals.indexOf(total)];
      return total;
    });
    return chosen;
  });
  let left = maxSetups;
  return choices
    .toReversed()
    .map((chosen) => {
      const candidate = chosen[left];
      left -= candidate.plan.setups;
      return candidate;
    })
    .reverse();
}

function lossOf(aim: Aim, candidate: Candidate): number {
  const missing = sum(candidate.group.lines, ({ order, required, obstacle }, line) => {
    const weight = PER_PRIORITY ** (PRIORITIES.length - 1 - PRIORITIES.indexOf(order.priority));
    return obstacle
      ? 0
      : weight * (required - candidate.served[line]) * stripKgPerMetre(order.stripWidth, order.thickness);
  });
  return PER_MISSING_KG * missing + scoreFor(aim, candidate)[0];
}
