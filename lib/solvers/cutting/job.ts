import type { StopRule } from '../search/stop';
import type { Candidate } from './anneal/local-search';
import { firstPlan, greedyPlan } from './greedy';
import { Incumbent, type Standing } from './incumbent';
import type { Aim } from './island';
import { scrapMatters } from './leftovers/costs';
import { fractionalBound, valueByArea } from './lp/bound';
import { buildModel, type Model } from './model';
import { coilCount, residualAfter, wholeProblem } from './plan';
import type { CutPattern, CuttingMethod, CuttingProblem, CuttingResult } from './problem';
import { obviousInfeasibility, planOf, resultOf } from './result';
import type { GenerationReport, GenerationRequest } from './solver-thread';

export interface CuttingOptions {
  method?: CuttingMethod;
  seed?: number;
  /**
   * `fewest` (the default) goes on to reduce set-ups at equal cost; `any` stops once the cost is
   * proven; `first` stops at the first legal plan.
   */
  patterns?: 'fewest' | 'any' | 'first';
  /** A plan to start from. It may be short. */
  start?: CutPattern[];
  /** Other problems on the engine wait while this one has work to give. */
  urgent?: boolean;
}

interface Seat {
  id: number;
  thread: number;
  generations: number;
  busy: boolean;
  inbox: Candidate[];
  report?: GenerationReport;
}

/** A fixed number, so that a repeatable run does not depend on the machine's cores. */
const REPEATABLE_ISLANDS = 4;
/** The last part of a search that has not proven its cost goes to set-ups. */
const SETUPS_SHARE = 0.1;
/** A second island repeats the first one's LP, so a job must be this much more promising to get one. */
const NEW_ISLAND_HANDICAP = 3;

/** Generations without a gain, for each square of the number of coils, that end a search with leftovers. */
const PATIENCE = 6;

let islandsSeated = 0;

/**
 * One problem being solved: what its islands have found, and what each should do next.
 * Islands run freely against a deadline. With a limit on generations they move in lockstep instead,
 * exchanging plans only between generations and in a fixed order, which makes the run repeatable.
 */
export class Job {
  readonly seats: Seat[] = [];
  readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly model: Model;
  private readonly method: CuttingMethod;
  private readonly lockstep: boolean;
  /** What the islands build on. */
  private readonly agreed: Incumbent;
  /** The best heard of, which in lockstep may be ahead of `agreed`. */
  private readonly latest: Incumbent;
  private readonly started = Date.now();
  private generations = 0;
  private lastGain = 0;
  private work = 0;

  constructor(
    private readonly problem: CuttingProblem,
    readonly options: CuttingOptions,
    private readonly stop: StopRule,
    threads: number,
  ) {
    this.model = buildModel(problem);
    this.method = options.method ?? 'ga-cg';
    this.lockstep = stop.generations !== undefined;
    this.agreed = new Incumbent(this.model);
    this.agreed.onChange = () => {
      this.lastGain = this.generations;
    };
    this.latest = this.lockstep ? new Incumbent(this.model) : this.agreed;
    if (obviousInfeasibility(problem, this.model)) {
      this.agreed.raiseBound(Infinity);
    } else {
      this.agreed.raiseBound(fractionalBound(this.model, wholeProblem(this.model), valueByArea(this.model)));
      if (this.method !== 'thesis' || this.model.widths.length === 0) this.offerFirstPlans();
    }
    this.latest.adopt(this.agreed.standing);
    if (this.lockstep) while (this.seats.length < REPEATABLE_ISLANDS) this.seat(islandsSeated % threads);
  }

  /** Nothing more is to be gained, or the generations are used up. */
  get finished(): boolean {
    const { agreed } = this;
    if (this.generations >= (this.stop.generations ?? Infinity)) return true;
    if (!agreed.plan) return agreed.settled;
    if (this.options.patterns === 'first') return true;
    if (!agreed.settled) {
      // The cost of leftovers can rarely be proven least, so a small plan would otherwise always take the whole time.
      const patience = PATIENCE * (1 + coilCount(agreed.plan)) ** 2 + this.lastGain;
      return this.model.leftovers !== undefined && this.generations - this.lastGain > patience;
    }
    // Fewest set-ups can rarely be proven, so that search ends when it has long brought nothing.
    const patience = (2 * agreed.setups ** 2) / (this.lockstep ? REPEATABLE_ISLANDS : 1);
    return !this.wantsFewestSetups || agreed.setups <= agreed.setupBound || this.generations - this.lastGain > patience;
  }

  /** How much a generation on this thread is worth: the cost still to gain, over the work already spent. -1 when it has none to give. */
  urgency(thread: number): number {
    const seated = this.seats.some((seat) => seat.thread === thread);
    if (seated ? !this.readySeat(thread) : this.lockstep) return -1;
    if (this.seats.every((seat) => seat.generations === 0 && !seat.busy)) return Infinity;
    // Most bar problems end with the first island's first dive, which a second island would only repeat and slow down.
    if (!seated && this.model.unitLengths && this.generations === 0) return -1;
    const { cost, bound, plan } = this.latest;
    const toGain = plan ? cost - bound + 1e-4 * cost : bound;
    return toGain / (50_000 + this.work) / (seated ? 1 : NEW_ISLAND_HANDICAP);
  }

  /** Call only while `urgency(thread)` is not negative. */
  nextRequest(thread: number): Omit<GenerationRequest, 'retired'> {
    const seat = this.readySeat(thread) ?? this.seat(thread);
    const { model, method, stopFlag } = this;
    const stream = this.seats.indexOf(seat);
    const setup = {
      model,
      method,
      stopFlag,
      stream,
      seed: this.options.seed ?? 1,
      deadline: this.stop.deadline ?? Infinity,
    };
    seat.busy = true;
    return {
      island: seat.id,
      setup: seat.generations === 0 ? setup : undefined,
      aim: this.aim(),
      standing: this.agreed.standing,
      migrants: seat.inbox.splice(0),
    };
  }

  /** News from the middle of a generation. */
  hear(standing: Standing): void {
    this.latest.adopt(standing);
  }

  receive(island: number, report: GenerationReport): void {
    const seat = this.seats.find(({ id }) => id === island);
    if (!seat) return;
    Object.assign(seat, { report, busy: false, generations: seat.generations + 1 });
    this.work += Math.round(report.work);
    if (this.lockstep && this.seats.some((other) => !other.report)) return;
    this.generations++;
    this.seats.forEach((from, index) => {
      if (!from.report) return;
      this.agreed.adopt(from.report.standing);
      const to = this.seats[(index + 1) % this.seats.length];
      if (from.report.emigrant && to !== from) to.inbox = [from.report.emigrant];
      from.report = undefined;
    });
  }

  result(): CuttingResult {
    const incumbent = this.finished ? this.agreed : this.latest;
    return resultOf(this.problem, this.model, incumbent, this.method, {
      generations: this.generations,
      work: this.work,
    });
  }

  private offerFirstPlans(): void {
    const { model, agreed } = this;
    const start = planOf(model, this.options.start ?? []);
    if (start.length > 0 && agreed.offer([...start, ...greedyPlan(model, residualAfter(model, start))])) return;
    agreed.offer(firstPlan(model));
  }

  private get wantsFewestSetups(): boolean {
    return (this.options.patterns ?? 'fewest') === 'fewest' && this.method !== 'thesis';
  }

  private aim(): Aim {
    const { deadline = Infinity, generations } = this.stop;
    const progress = generations
      ? this.generations / generations
      : (Date.now() - this.started) / (deadline - this.started);
    const late = progress >= 1 - SETUPS_SHARE && this.agreed.plan !== undefined;
    return this.wantsFewestSetups && (this.agreed.settled || (late && !scrapMatters(this.model))) ? 'setups' : 'cost';
  }

  private readySeat(thread: number): Seat | undefined {
    return this.seats.find((seat) => seat.thread === thread && !seat.busy && !seat.report);
  }

  private seat(thread: number): Seat {
    const seat = { id: islandsSeated++, thread, generations: 0, busy: false, inbox: [] };
    this.seats.push(seat);
    return seat;
  }
}
