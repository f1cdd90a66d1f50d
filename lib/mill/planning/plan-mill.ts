import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@/lib/faults';
import { sum } from '@/lib/numbers';
import { CuttingEngine } from '@/lib/solvers/cutting/engine';
import type { StopRule } from '@/lib/solvers/search/stop';
import { type Baseline, HandPlans } from '../baseline/baseline';
import { breachesOf } from '../check/breaches';
import { checkPlan, checkSearchedPlan } from '../check/check-plan';
import { type CoilCut, cutsOf, GOALS, type PlanInput, type SlittingPlan } from '../plan';
import { assemble, withBounds } from './account';
import { choose } from './choice';
import { cutsIn } from './cuts';
import type { Aim } from './formulation';
import { groupsOf } from './group';
import { GroupSearch, type SearchOptions } from './group-search';
import { shareSetups } from './setup-cap';

export const ALTERNATIVES = ['steel', 'cost', 'fewerSetups', 'setups'] as const;
export type AlternativeName = (typeof ALTERNATIVES)[number];

export interface PlanningOptions extends SearchOptions {
  threads?: number;
  /** For many plans in a row, which then start no threads of their own. The caller closes it. */
  engine?: CuttingEngine;
  /** Gives part of the time to plans that trade steel for set-ups differently. */
  alternatives?: boolean;
  /** Legal cuts to start from, the pinned ones among them. */
  start?: CoilCut[];
}

export interface Planning {
  /** The best plan so far, checked. There is one from the start. */
  current(): SlittingPlan;
  /** Rises whenever `current` may have changed. */
  revision(): number;
  /** The best plan so far for each aim, from the least steel to the fewest set-ups, and no two alike. */
  alternatives(): { name: AlternativeName; plan: SlittingPlan }[];
  bestFor(name: AlternativeName): SlittingPlan;
  baseline(plan: SlittingPlan): Baseline | null;
  done: Promise<SlittingPlan>;
}

/** Shares of the time. The goal has it all to itself until the first, and whatever the others leave after that. */
const ALTERNATIVES_FROM = 0.3;
const ALTERNATIVE = 0.1;
const WITHOUT_CAP = 0.25;
const FEWEST_SETUPS = 0.15;

/** Starts solving all material groups side by side. */
export function planMill(input: PlanInput, options: PlanningOptions, stop: StopRule): Planning {
  const { rules, goal, pinned = [] } = input;
  const breaches = breachesOf(input, pinned);
  if (breaches.length > 0) throw new InputError(breaches);
  const groups = groupsOf(input);
  const engine = options.engine ?? new CuttingEngine(options.threads);
  const handPlans = new HandPlans(input, groups);
  let revision = 0;
  const searches = groups.map(
    (group) =>
      new GroupSearch(
        group,
        cutsIn(group, pinned),
        engine,
        { method: options.method, seed: options.seed },
        () => revision++,
      ),
  );
  const aims: Record<AlternativeName, Aim> = {
    steel: { goal: 'steel' },
    cost: { goal: 'cost' },
    fewerSetups: { goal: 'cost', setupTonnes: 1 + 5 * rules.setupTonnes },
    setups: { goal: 'setups' },
  };
  // The published method is run for research, so nothing else may help it.
  const unaided = options.method === 'thesis';
  const others = options.alternatives && !unaided ? ALTERNATIVES.filter((name) => name !== goal) : [];

  const started = Date.now();
  const span = (stop.deadline ?? Infinity) - started;
  const lasting = (share: number): StopRule => ({
    ...stop,
    deadline: Math.min(stop.deadline ?? Infinity, Date.now() + share * span),
  });

  // Heavy steps go one to a turn of the event loop: this thread also feeds the solver's threads, and shows that it is alive.
  let lastTurn: Promise<void> = Promise.resolve();
  const ownTurn = (): Promise<void> => {
    lastTurn = lastTurn.then(() => nextTurn());
    return lastTurn;
  };

  const solve = async (search: GroupSearch, until: StopRule, alternatives: AlternativeName[]): Promise<void> => {
    await search.admit(until);
    await ownTurn();
    const main = search.run(aims[goal], until);
    if (unaided) return main.then(() => search.keepOnlyLatest());
    const aside = async (): Promise<void> => {
      await ownTurn();
      if (search.pinned.length === 0) for (const cuts of handPlans.wholeOrders(search.group)) search.add(cuts);
      if (alternatives.length > 0) await firstOf(main, started + ALTERNATIVES_FROM * span);
      for (const name of alternatives) {
        await ownTurn();
        if (stop.signal?.aborted || Date.now() >= started + span) return;
        await search.run(aims[name], lasting(ALTERNATIVE), true);
      }
    };
    await Promise.all([main, aside()]);
  };

  const solveAll = async (): Promise<void> => {
    for (const search of options.start ? searches : []) search.add(withoutPins(search, options.start ?? []));
    if (rules.maxSetups !== null) {
      const uncapped = lasting(WITHOUT_CAP);
      await Promise.all(searches.map((search) => solve(search, uncapped, [])));
      const setups = sum(searches, (search) => search.best(aims[goal]).plan.setups);
      const fewest = lasting(FEWEST_SETUPS);
      if (setups > rules.maxSetups) await Promise.all(searches.map((search) => search.run(aims.setups, fewest)));
      shareSetups(searches, rules.maxSetups);
    }
    await Promise.all(searches.map((search) => solve(search, stop, others)));
  };

  const planFor = (aim: Aim): SlittingPlan => {
    const candidates = searches.map((search) => search.candidates);
    const plan = assemble(
      choose(candidates, aim, rules.maxSetups).map((chosen, at) => withBounds(chosen, searches[at].bounds)),
    );
    checkPlan(input, plan);
    checkSearchedPlan(input, plan);
    return plan;
  };
  const current = (): SlittingPlan => planFor(aims[goal]);
  const bestFor = (name: AlternativeName): SlittingPlan => planFor(aims[name]);
  const alternatives: Planning['alternatives'] = () => distinctPlans(goal, others, bestFor);
  const done = solveAll()
    .finally(() => options.engine ?? engine.close())
    .then(current);
  return {
    current,
    revision: () => revision,
    alternatives,
    bestFor,
    baseline: (plan) => handPlans.baselineFor(plan),
    done,
  };
}

/** Of two that are alike, the one named for the plan's own goal stays, and then one named for any goal. */
export function distinctPlans(
  goal: AlternativeName,
  others: readonly AlternativeName[],
  bestFor: Planning['bestFor'],
): ReturnType<Planning['alternatives']> {
  const plans = [...new Set([goal, ...GOALS, ...ALTERNATIVES])]
    .filter((name) => name === goal || others.includes(name))
    .map((name) => ({ name, plan: bestFor(name) }));
  const keys = plans.map(({ plan }) => JSON.stringify(cutsOf(plan)));
  return plans
    .filter((_, at) => keys.indexOf(keys[at]) === at)
    .sort((a, b) => ALTERNATIVES.indexOf(a.name) - ALTERNATIVES.indexOf(b.name));
}

/** A plan lists a set-up's pinned coils among its others. */
function withoutPins({ group, pinned }: GroupSearch, cuts: CoilCut[]): GroupSearch['pinned'] {
  const free = cutsIn(group, cuts);
  for (const pin of pinned) {
    const at = free.findIndex(
      (cut) => cut.supply === pin.supply && cut.metres === pin.metres && String(cut.strips) === String(pin.strips),
    );
    if (at < 0) return [];
    free.splice(at, 1);
  }
  return free;
}

/** Waits for `work`, but not past `time`. */
async function firstOf(work: Promise<unknown>, time: number): Promise<void> {
  const timer = new AbortController();
  const waiting = time === Infinity ? work : sleep(Math.max(0, time - Date.now()), undefined, { signal: timer.signal });
  await Promise.race([work, waiting.catch(() => {})]).finally(() => timer.abort());
}
