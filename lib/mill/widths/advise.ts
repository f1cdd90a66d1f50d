import { availableParallelism } from 'node:os';
import { daysIn } from '@/lib/calendar';
import { refuse } from '@/lib/faults';
import { groupBy, largest, range, sum } from '@/lib/numbers';
import { CuttingEngine } from '@/lib/solvers/cutting/engine';
import type { StopRule } from '@/lib/solvers/search/stop';
import { materialKey } from '../material';
import type { PlanInput } from '../plan';
import { bandFor } from '../rules';
import { toHundredths } from '../units';
import type { CoilOffer, WidthsAdvice, WidthsChoice, WidthsInput } from './advice';
import { isWithin, type OfferSet, SlittingProblem } from './slitting-problem';

export interface Advising {
  current(): WidthsAdvice;
  done: Promise<WidthsAdvice>;
}

/** Sets solved for each number of widths above one. */
const SETS_TRIED = 3;
const DAYS_A_YEAR = 365.25;

const sizeOf = (set: OfferSet): number => set.toString(2).replaceAll('0', '').length;

/**
 * Finds the best 1, 2, 3 … widths to stock. Every period and group is solved by itself, for each single width and
 * then for the most promising larger sets. A plan counts for every set that has the widths it uses, so the plans
 * found so far rank all the sets, solved or not, and more widths never come out dearer.
 */
export function adviseWidths(input: WidthsInput, stop: StopRule, threads = availableParallelism()): Advising {
  const sameOffer = (a: CoilOffer, b: CoilOffer): boolean =>
    a.width === b.width && a.weightKg === b.weightKg && a.pricePerTonne === b.pricePerTonne;
  const offers = [
    ...input.offers,
    ...input.today.filter((own) => !input.offers.some((offer) => sameOffer(offer, own))),
  ];
  const today = sum(input.today, (own) => 1 << offers.findIndex((offer) => sameOffer(offer, own)));
  // Nothing is carried from one period to the next, and a cap on set-ups is for a whole plan rather than one group.
  const rules = { ...input.rules, stockStrips: [], maxSetups: null };
  const widest = largest(input.offers.map(({ width }) => width));
  const canBeMade = ({ stripWidth, thickness }: PlanInput['orders'][number]): boolean =>
    stripWidth >= rules.narrowestStrip &&
    toHundredths(stripWidth) + 2 * toHundredths(bandFor(rules, thickness).edgeTrim) <= toHundredths(widest);
  const problems = input.periods.flatMap((orders) =>
    [...groupBy(orders.filter(canBeMade), materialKey).values()].map(
      (like) => new SlittingProblem(like, offers, rules),
    ),
  );
  if (problems.length === 0) refuse('noWidthSuits');

  const leftOut = input.periods.flat().flatMap((order) => (canBeMade(order) ? [] : order.id));
  const yearFactor = DAYS_A_YEAR / daysIn(input);
  const sizes = range(Math.min(input.mostWidths, input.offers.length)).map((at) => at + 1);
  const setsBySize = groupBy(range(2 ** input.offers.length), sizeOf);
  const triesFor = (size: number): number =>
    Math.min(setsBySize.get(size)?.length ?? 0, size === 1 ? Infinity : SETS_TRIED);
  const setsPlanned = sum(sizes, triesFor) + sizes.length + 2 * Number(today > 0);
  const solved: OfferSet[] = [];

  const costOf = (set: OfferSet): number => sum(problems, (problem) => problem.best(set)?.netCost ?? Infinity);
  const cheapest = (sets: OfferSet[]): OfferSet =>
    sets.map((set) => ({ set, cost: costOf(set) })).reduce((a, b) => (b.cost < a.cost ? b : a)).set;
  const choiceOf = (set: OfferSet): WidthsChoice | undefined => {
    const outcomes = problems.flatMap((problem) => {
      const outcome = problem.best(set);
      return outcome ? { ...outcome, material: problem.orders[0] } : [];
    });
    if (outcomes.length < problems.length) return undefined;
    const yearly = <T>(values: T[], of: (value: T) => number): number => Math.round(yearFactor * sum(values, of));
    const bought = outcomes.flatMap(({ material, kgByOffer }) =>
      kgByOffer.map(([offer, kg]) => ({ material, width: offers[offer].width, kg })),
    );
    const uses = outcomes.reduce((all, outcome) => all | outcome.uses, 0);
    return {
      widths: offers.flatMap(({ width }, at) => (isWithin(1 << at, uses) ? width : [])).sort((a, b) => a - b),
      netCost: yearly(outcomes, ({ netCost }) => netCost),
      consumedKg: yearly(outcomes, ({ steel }) => steel.consumedKg),
      scrapKg: yearly(outcomes, ({ steel }) => steel.scrapKg),
      toBuy: [...groupBy(bought, ({ material, width }) => `${materialKey(material)} ${width}`).values()]
        .map((like) => ({
          grade: like[0].material.grade,
          thickness: like[0].material.thickness,
          width: like[0].width,
          kg: yearly(like, ({ kg }) => kg),
        }))
        .sort((a, b) => a.grade.localeCompare(b.grade, 'en') || a.thickness - b.thickness || a.width - b.width),
    };
  };

  const describe = (): WidthsAdvice => ({
    choices: sizes.flatMap((count) => {
      const choice = choiceOf(cheapest(setsBySize.get(count) ?? []));
      return choice ? { ...choice, count } : [];
    }),
    today: (solved.includes(today) && choiceOf(today)) || null,
    yearFactor,
    problems: problems.length,
    setsSolved: solved.length,
    setsPlanned,
    leftOut,
  });
  let advice = describe();

  const engine = new CuttingEngine(threads);
  const solve = async (set: OfferSet): Promise<void> => {
    const setEnds = Date.now() + ((stop.deadline ?? Infinity) - Date.now()) / (setsPlanned - solved.length);
    const waiting = [...problems];
    const lane = async (): Promise<void> => {
      for (let problem = waiting.pop(); problem && !stop.signal?.aborted; problem = waiting.pop()) {
        const deadline = Date.now() + (setEnds - Date.now()) / Math.ceil((waiting.length + 1) / threads);
        await problem.solve(set, engine, { ...stop, deadline });
      }
    };
    await Promise.all(range(threads).map(lane));
    if (stop.signal?.aborted) return;
    solved.push(set);
    advice = describe();
  };
  const search = async (): Promise<WidthsAdvice> => {
    if (today > 0) await solve(today);
    for (const size of sizes) {
      for (const _ of range(triesFor(size))) {
        const untried = (setsBySize.get(size) ?? []).filter((set) => !solved.includes(set));
        if (untried.length > 0) await solve(cheapest(untried));
      }
    }
    // A larger set starts from the plans of the smaller ones. A second turn for each winner, and for today's widths, evens that out.
    for (const size of sizes) await solve(cheapest(setsBySize.get(size) ?? []));
    if (today > 0) await solve(today);
    return { ...describe(), ...(!stop.signal?.aborted && { setsPlanned: solved.length }) };
  };
  return { current: () => advice, done: search().finally(() => engine.close()) };
}
