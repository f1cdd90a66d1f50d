import type { CuttingEngine, CuttingOptions } from '@/lib/solvers/cutting/engine';
import type { CutPattern, CuttingResult } from '@/lib/solvers/cutting/problem';
import type { StopRule } from '@/lib/solvers/search/stop';
import { type Bounds, scoreOf } from '../plan';
import type { Metres } from '../units';
import { accountFor } from './account';
import { bestFirst, type Candidate } from './choice';
import { type Cut, likeSupplies, onFirstCoils, setupsIn } from './cuts';
import { type Aim, Formulation } from './formulation';
import { type Group, wantedMetres } from './group';
import { admitByUrgency, fillSpare, isServed, servedMetres, withoutSurplus } from './shortage';

export type SearchOptions = Pick<CuttingOptions, 'method' | 'seed'>;

/** Shares of the time: to find any plan for all orders, for one trial of fewer, and for all such trials. */
const WHOLE_TRIAL = 0.25;
const TRIAL = 0.03;
const TRIALS_END = 0.8;
const TRIAL_GENERATIONS = 4;

type Source = { find: () => Candidate[] };

/** The searches on one material group, and the plans that they have found. */
export class GroupSearch {
  /** What the searches are to make of each line. */
  wanted: Metres[];
  /** This group's share of the cap, pinned set-ups included. */
  maxSetups = Infinity;
  /** Worked out when asked for, since most plans are beaten before anyone looks. */
  private sources: Source[] = [];
  private readonly proven: Bounds = {};
  private triedStart?: Cut[];

  constructor(
    readonly group: Group,
    readonly pinned: Cut[],
    private readonly engine: CuttingEngine,
    private readonly options: SearchOptions,
    private readonly onChange: () => void,
  ) {
    this.wanted = wantedMetres(group);
    this.add([]);
  }

  /** Those of the goal's own search come first, since only it has broken the finer ties. */
  get candidates(): Candidate[] {
    return this.sources.flatMap((source) => source.find());
  }

  /** True as of the last look at `candidates`. */
  get bounds(): Bounds {
    return { ...this.proven };
  }

  best(aim: Aim): Candidate {
    const legal = this.candidates.filter(({ plan }) => plan.setups <= this.maxSetups);
    return bestFirst(legal, aim)[0];
  }

  /** A legal plan from elsewhere, without the pinned cuts. */
  add(cuts: Cut[]): void {
    this.sources.push({ find: once(() => [this.candidateOf(cuts)]) });
    this.onChange();
  }

  /** Lowers `wanted` to what the coils and the cap allow, the most urgent lines first. */
  async admit(stop: StopRule): Promise<void> {
    const { group, wanted, maxSetups } = this;
    const started = Date.now();
    const span = (stop.deadline ?? Infinity) - started;
    const formulation = new Formulation(group, this.pinned, { goal: group.goal });
    const byHand = once(() => this.servingMost([], maxSetups));
    const source = { find: byHand };
    this.sources.push(source);
    this.onChange();
    if (this.hasNothingToMake) return;

    let start: CutPattern[] | undefined =
      this.sources.length > 2 ? formulation.patterns(this.best({ goal: 'setups' }).free) : undefined;
    const trial = async (metres: Metres[], share: number): Promise<boolean> => {
      const deadline = Math.min(stop.deadline ?? Infinity, Date.now() + share * span);
      const { cost, patterns } = await this.engine.solve(
        formulation.bareProblem(metres, this.freeSetups),
        { seed: this.options.seed, patterns: 'first', start },
        { ...stop, deadline, generations: stop.generations && TRIAL_GENERATIONS },
      );
      if (cost === null) return false;
      start = patterns;
      const cuts = formulation.cuts(patterns);
      this.triedStart = cuts;
      source.find = once(() => [...byHand(), ...this.servingMost(cuts, maxSetups)]);
      this.onChange();
      return true;
    };
    if (await trial(wanted, WHOLE_TRIAL)) return;
    const goOn = (): boolean => !stop.signal?.aborted && Date.now() - started < TRIALS_END * span;
    this.wanted = await admitByUrgency(group, wanted, (fewer) => trial(fewer, TRIAL), goOn);
    // Filling coils in turn can reach amounts between the steps of the bisection.
    const { served } = this.best({ goal: group.goal });
    if (isServed(this.wanted, served)) this.wanted = served;
  }

  /** Searches for the best plan that makes what is wanted. Each better one counts as soon as it is found. */
  async run(aim: Aim, stop: StopRule, urgent = false): Promise<void> {
    if (this.hasNothingToMake) return;
    const { group, wanted, maxSetups, options } = this;
    const formulation = new Formulation(group, this.pinned, aim);
    const best = this.best(aim);
    const start = formulation.patterns(isServed(wanted, best.served) ? best.free : (this.triedStart ?? []));
    const whole = isServed(wantedMetres(group), wanted);
    const source: Source = { find: () => [] };
    this.sources =
      aim.goal === group.goal && aim.setupTonnes === undefined ? [source, ...this.sources] : [...this.sources, source];
    const publish = (current: () => CuttingResult): void => {
      source.find = once(() => {
        const result = current();
        if (result.cost === null) return [];
        const cuts = formulation.cuts(result.patterns);
        if (!whole) return this.servingMost(cuts, maxSetups);
        const candidate = this.candidateOf(cuts);
        if (aim.setupTonnes === undefined) this.noteBounds(aim, formulation.exact, result, candidate, maxSetups);
        return [candidate];
      });
      this.onChange();
    };
    const problem = formulation.problem(wanted, this.freeSetups);
    const result = await this.engine.solve(problem, { ...options, start, urgent }, stop, publish);
    publish(() => result);
  }

  /** Drops every plan but the latest search's, so that the result is that method's own. */
  keepOnlyLatest(): void {
    const [latest] = this.sources;
    if (latest.find().length > 0) this.sources = [latest, { find: once(() => [this.candidateOf([])]) }];
    this.onChange();
  }

  private get hasNothingToMake(): boolean {
    return isServed(this.wanted, servedMetres(this.group, this.pinned)) || this.freeSetups === 0;
  }

  private get freeSetups(): number | undefined {
    return this.maxSetups === Infinity ? undefined : this.maxSetups - setupsIn(this.pinned);
  }

  private noteBounds(aim: Aim, exact: boolean, result: CuttingResult, { plan }: Candidate, maxSetups: number): void {
    // A bound under this group's share of the cap says nothing of another way to share it out.
    if (maxSetups < Infinity) return;
    const [value] = scoreOf(aim.goal, plan);
    const open = (result.cost ?? 0) - (result.lowerBound ?? 0);
    const bound = {
      cost: value - open,
      steel: Math.ceil(value - open - 1e-6),
      setups: Math.max(result.setupBound, setupsIn(this.pinned)) * Number(exact),
    }[aim.goal];
    if (aim.goal === 'steel') this.proven.consumedKg = Math.max(bound, this.proven.consumedKg ?? 0);
    if (aim.goal === this.group.goal)
      Object.assign(this.proven, { exact, goal: Math.max(bound, this.proven.goal ?? 0) });
  }

  private servingMost(cuts: Cut[], maxSetups: number): Candidate[] {
    const { group, pinned } = this;
    const lean = withoutSurplus(group, pinned, cuts);
    const starts = cuts.length > 0 && setupsIn([...pinned, ...lean]) <= maxSetups ? [lean, cuts] : [cuts];
    return starts.map((start) => this.candidateOf(fillSpare(group, pinned, start, maxSetups)));
  }

  private candidateOf(cuts: Cut[]): Candidate {
    const { group, pinned } = this;
    const free = onFirstCoils(likeSupplies(group, true), cuts, pinned);
    const all = [...pinned, ...free];
    return { ...accountFor(group, all), free, served: servedMetres(group, all) };
  }
}

function once<T>(work: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: work() };
    return result.value;
  };
}
