import { type Candidate, LocalSearch } from './anneal/local-search';
import { areaRoot, type Context, openContext, solveRoot, type Tools } from './context';
import { Breeder } from './genetic/breeder';
import { Population } from './genetic/population';
import { countsSetups } from './model';
import { Operators } from './operators';
import type { Plan } from './plan';
import { SetupReducer } from './setups/reducer';
import { Turns } from './turns';

export type Aim = 'cost' | 'setups';

/** One thread's search on one problem. */
export interface Island {
  /** One generation. Returns a member to send to another island. */
  advance(aim: Aim, migrants: Candidate[]): Candidate | undefined;
  dispose(): void;
}

/** Works on the incumbent, and may return a child for the population. */
type Operator = () => Candidate | undefined;

const FIRST_MOVES = 150_000;
const GENERATION_WORK = 50_000;
/** Beyond this many kinds, the cheapest workable set of coils is no dearer than the LP, and too slow to find. */
const KINDS_FOR_COIL_BOUND = 30;

/** On real coils a short anneal beats the greedy plan by far, and is done sooner than HiGHS can load. */
export function annealFirstPlan(tools: Omit<Tools, 'highs'>): Candidate[] {
  const { model, incumbent } = tools;
  if (model.unitLengths || !incumbent.plan) return [];
  return [new LocalSearch({ ...tools, root: areaRoot(tools) }).economise(incumbent.plan, FIRST_MOVES)];
}

/** The default engine: operators take turns on one population. Without `genetic` it is the `cg` method. */
export class EngineIsland implements Island {
  private readonly population: Population;
  private context?: Context;
  private search?: { turns: Turns<Operator>; reducer: SetupReducer };

  constructor(
    private readonly tools: Tools,
    private readonly genetic: boolean,
  ) {
    this.population = new Population(tools.model);
  }

  advance(aim: Aim, migrants: Candidate[]): Candidate | undefined {
    const { effort, incumbent, random } = this.tools;
    const { population } = this;
    const done = (): boolean => effort.stopped || (incumbent.settled && (aim === 'cost' || !incumbent.plan));
    const isSpent = effort.allow(GENERATION_WORK);
    if (!this.context) {
      this.context = openContext(this.tools);
      solveRoot(this.context);
    }
    if (done()) return undefined;
    for (const migrant of migrants) population.add(migrant);
    this.search ??= this.start(this.context);
    const { turns, reducer } = this.search;

    while (!done() && !isSpent()) {
      if (aim === 'setups') {
        reducer.step();
        continue;
      }
      const turn = turns.next();
      const { spent } = effort;
      const { cost } = incumbent;
      const child = turn.operator();
      effort.add(200);
      turns.record(turn, effort.spent - spent, incumbent.cost < cost);
      if (child) population.add(child);
    }
    // A slow LP is finished alongside the search, so that plans do not wait for the bound.
    if (aim === 'cost' && !this.context.root.converged && !done()) solveRoot(this.context, 2 * GENERATION_WORK);
    return this.genetic && population.size > 0 ? population.select(random) : undefined;
  }

  dispose(): void {
    this.context?.relaxation.dispose();
  }

  private start(context: Context): { turns: Turns<Operator>; reducer: SetupReducer } {
    const { population } = this;
    const { model, incumbent, random } = context;
    const localSearch = new LocalSearch(context);
    const operators = new Operators(context, localSearch);
    const breeder = new Breeder(context, population, operators, localSearch);
    const reducer = new SetupReducer(context, localSearch.prices);

    // With bars the LP is nearly exact and a dive usually ends the search. With real coils, rounding is the whole loss.
    const bars = model.unitLengths;
    if (bars && !incumbent.settled)
      operators.complete([], 2_000_000, { cutoff: Infinity, discrepancies: 0, noise: random.between(0, 0.1) });
    // A dive that is only waiting for the bound to catch up needs no more plans yet.
    if (bars && !context.root.converged && !incumbent.settled) solveRoot(context);
    if (!incumbent.settled) population.add(operators.roundRoot());

    const several = model.kinds.length > 1;
    const setupsCount = countsSetups(model);
    const { genetic } = this;
    const best = (): Plan => incumbent.plan ?? population.all[0].plan;
    const childless =
      (work: () => void): Operator =>
      () =>
        void work();
    const table: [applies: boolean, shareForBars: number, shareForCoils: number, Operator][] = [
      [true, 1, 8, () => operators.roundRoot()],
      [true, 40, 0.5, () => operators.dive()],
      [several, 40, 3, () => operators.fromCoils()],
      [true, genetic ? 1 : 10, genetic ? 25 : 60, () => operators.improve(best())],
      [true, 4, 0, childless(() => operators.recombine(population.all.map((member) => member.plan)))],
      [true, 3, 1, childless(() => operators.prove())],
      [several && model.kinds.length <= KINDS_FOR_COIL_BOUND, 6, 2, childless(() => operators.boundByCoils())],
      [setupsCount, 300, 10, childless(() => reducer.step())],
      [setupsCount, 10, 70, () => operators.consolidate(random.chance(0.5) ? best() : population.select(random).plan)],
      [genetic, 25, 15, () => breeder.crossParts()],
      [genetic && several, 1, 0.3, () => breeder.crossTails()],
      [genetic, 3, 35, () => breeder.mutate()],
      [genetic, 3, 15, () => breeder.mature()],
    ];
    const turns = new Turns(
      table.map(([applies, forBars, forCoils, operator]) => [applies ? (bars ? forBars : forCoils) : 0, operator]),
    );
    return { turns, reducer };
  }
}
