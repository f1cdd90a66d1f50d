import { roundTo, sum } from '@/lib/numbers';
import { checkPlan } from '../check/check-plan';
import { type Material, materialKey } from '../material';
import { compareScores, type Figures, type GroupPlan, type PlanInput, type SlittingPlan, scoreOf } from '../plan';
import { type Accounted, accountFor, assemble } from '../planning/account';
import type { Cut } from '../planning/cuts';
import { type Group, groupsOf } from '../planning/group';
import { totalSteel } from '../steel-balance';
import { type Kilograms, toMillimetre } from '../units';
import { firstFitDecreasing, oneWidthPerCoil } from './hand-methods';

const HAND_METHODS = { oneWidthPerCoil, firstFitDecreasing };
export type HandMethod = keyof typeof HAND_METHODS;

/** The better hand plan for what a plan makes. It is stored with the plan, under the plan's version. */
export interface Baseline extends Figures {
  method: HandMethod;
  /** Only the groups that can be compared, and the plan's own figures for those. */
  groups: GroupPlan[];
  compared: Figures;
  /** The plan leaves orders short, so the hand plan was asked to make only what the plan makes. */
  reduced: boolean;
  /** Groups where the hand method cannot make as much from the coils, or within the cap on set-ups. No saving is claimed for them. */
  leftOut: Material[];
}

export interface Savings {
  scrapKg: Kilograms;
  consumedKg: Kilograms;
  netCost: number;
}

/** Negative where the hand plan is the better. */
export function savingsOf(baseline: Figures, plan: Figures): Savings {
  return {
    scrapKg: baseline.steel.scrapKg - plan.steel.scrapKg,
    consumedKg: baseline.steel.consumedKg - plan.steel.consumedKg,
    netCost: roundTo(baseline.netCost - plan.netCost, 2),
  };
}

/** Plans by hand for one input. They ignore pins, which are the planner's choice and no rule. */
export class HandPlans {
  private readonly known = new Map<Group, Partial<Record<HandMethod, Cut[]>>>();
  private readonly groups: Map<string, Group>;

  constructor(
    private readonly input: PlanInput,
    groups: Group[] = groupsOf(input),
  ) {
    this.groups = new Map(groups.map((group) => [materialKey(group), group]));
  }

  /** Each method's cuts for all the group's orders, where it finds any. */
  wholeOrders(group: Group): Cut[][] {
    return Object.values(this.cutsFor(group)).filter((cuts) => cuts !== undefined);
  }

  /** Null when nothing can be compared. */
  baselineFor(plan: SlittingPlan): Baseline | null {
    const missing = new Map(plan.shortfalls.map(({ order, metres }) => [order, metres]));
    const orders = this.input.orders.map((order) =>
      missing.has(order.id)
        ? { ...order, coveredMetres: toMillimetre((order.coveredMetres ?? 0) + (missing.get(order.id) ?? 0)) }
        : order,
    );
    const input = { ...this.input, orders, pinned: [] };
    const short = new Set(orders.filter(({ id }) => missing.has(id)).map(materialKey));
    const reduced = groupsOf({ ...input, orders: orders.filter((order) => short.has(materialKey(order))) });
    const groups = new Map([...this.groups, ...reduced.map((group): [string, Group] => [materialKey(group), group])]);
    const slit = plan.groups.filter(({ coils }) => coils.length > 0);

    const baselines = (Object.keys(HAND_METHODS) as HandMethod[]).flatMap((method): Baseline[] => {
      const possible = slit.flatMap((ours) => {
        const group = groups.get(materialKey(ours));
        const cuts = group && this.cutsFor(group)[method];
        return cuts ? { ours, byHand: accountFor(group, cuts) } : [];
      });
      const pairs = withinCap(possible, plan.setups, input.rules.maxSetups);
      if (pairs.length === 0) return [];
      const keys = new Set(pairs.map(({ ours }) => materialKey(ours)));
      const byHand = assemble(pairs.map((pair) => pair.byHand));
      checkPlan({ ...input, orders: orders.filter((order) => keys.has(materialKey(order))) }, byHand);
      return [
        {
          method,
          groups: byHand.groups,
          ...figuresOf(byHand.groups),
          compared: figuresOf(pairs.map(({ ours }) => ours)),
          reduced: [...keys].some((key) => short.has(key)),
          leftOut: slit
            .filter((ours) => !keys.has(materialKey(ours)))
            .map(({ grade, thickness }) => ({ grade, thickness })),
        },
      ];
    });
    // A method that covers more of the plan comes first, since only then are the two about the same orders.
    const score = (baseline: Baseline): number[] => [
      -baseline.compared.steel.consumedKg,
      ...scoreOf(input.goal, baseline),
    ];
    return baselines.sort((a, b) => compareScores(score(a), score(b)))[0] ?? null;
  }

  private cutsFor(group: Group): Partial<Record<HandMethod, Cut[]>> {
    const cuts = this.known.get(group) ?? {
      oneWidthPerCoil: oneWidthPerCoil(group),
      firstFitDecreasing: firstFitDecreasing(group),
    };
    this.known.set(group, cuts);
    return cuts;
  }
}

/** Leaves out the groups where the hand plan adds the most set-ups, until the rest fit beside the plan's own. */
function withinCap<Pair extends { ours: GroupPlan; byHand: Accounted }>(
  pairs: Pair[],
  planSetups: number,
  cap: number | null,
): Pair[] {
  const added = ({ ours, byHand }: Pair): number => byHand.plan.setups - ours.setups;
  const kept = pairs.toSorted((a, b) => added(a) - added(b));
  while (cap !== null && kept.length > 0 && planSetups + sum(kept, added) > cap) kept.pop();
  return pairs.filter((pair) => kept.includes(pair));
}

function figuresOf(groups: GroupPlan[]): Figures {
  const netCost = sum(groups, (group) => group.netCost);
  return { steel: totalSteel(groups), netCost: roundTo(netCost, 2), setups: sum(groups, (group) => group.setups) };
}
