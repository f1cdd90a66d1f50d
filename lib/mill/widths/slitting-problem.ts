import { groupBy } from '@/lib/numbers';
import type { CuttingEngine } from '@/lib/solvers/cutting/engine';
import type { StopRule } from '@/lib/solvers/search/stop';
import { checkPlan } from '../check/check-plan';
import type { Coil } from '../coil';
import { type CoilCut, cutsOf, type GroupPlan, type PlanInput } from '../plan';
import { accountFor, assemble } from '../planning/account';
import { cutsIn } from '../planning/cuts';
import { Formulation } from '../planning/formulation';
import { groupsOf, wantedMetres } from '../planning/group';
import type { Rules } from '../rules';
import type { Kilograms } from '../units';
import type { CoilOffer } from './advice';

/** A set of offers, one bit for each. */
export type OfferSet = number;

export interface Outcome extends Pick<GroupPlan, 'netCost' | 'steel'> {
  /** The offers that it really uses, so it counts for every set that has these. */
  uses: OfferSet;
  kgByOffer: [offer: number, kg: Kilograms][];
  cuts: CoilCut[];
}

export const isWithin = (part: OfferSet, whole: OfferSet): boolean => (part & ~whole) === 0;

/** One material group in one planning period, and the checked plans found for it. */
export class SlittingProblem {
  private outcomes: Outcome[] = [];

  constructor(
    readonly orders: PlanInput['orders'],
    private readonly offers: CoilOffer[],
    private readonly rules: Rules,
  ) {}

  best(set: OfferSet): Outcome | undefined {
    return this.outcomes.find(({ uses }) => isWithin(uses, set));
  }

  async solve(set: OfferSet, engine: CuttingEngine, stop: StopRule): Promise<void> {
    const { grade, thickness } = this.orders[0];
    const coils = this.offers.flatMap((offer, at): Coil[] =>
      isWithin(1 << at, set)
        ? [{ id: String(at), ...offer, grade, thickness, heat: null, receivedOn: null, count: 1, purchasable: true }]
        : [],
    );
    const input: PlanInput = { orders: this.orders, coils, rules: this.rules, goal: 'cost' };
    const [group] = groupsOf(input);
    if (group.lines.some((line) => line.obstacle)) return;
    const formulation = new Formulation(group, [], { goal: 'cost' });
    const start = formulation.patterns(cutsIn(group, this.best(set)?.cuts ?? []));
    const { cost, patterns } = await engine.solve(formulation.problem(wantedMetres(group)), { start }, stop);
    if (cost === null) return;
    const plan = assemble([accountFor(group, formulation.cuts(patterns))]);
    checkPlan(input, plan);

    const byOffer = [...groupBy(plan.groups[0].coils, ({ id }) => Number(id))];
    const found: Outcome = {
      netCost: plan.netCost,
      steel: plan.steel,
      uses: byOffer.reduce((uses, [offer]) => uses | (1 << offer), 0),
      kgByOffer: byOffer.map(([offer, { length }]) => [offer, length * this.offers[offer].weightKg]),
      cuts: cutsOf(plan),
    };
    const cheapestFirst = [...this.outcomes, found].sort((a, b) => a.netCost - b.netCost);
    this.outcomes = cheapestFirst.filter(
      ({ uses }, at) => !cheapestFirst.slice(0, at).some((cheaper) => isWithin(cheaper.uses, uses)),
    );
  }
}
