import type { Candidate, LocalSearch } from '../anneal/local-search';
import type { Context } from '../context';
import { greedyPlan } from '../greedy';
import type { Operators } from '../operators';
import { coilCounts, type Plan, patternWidth, residualAfter } from '../plan';
import { moveStrip, partitionOf, swapTails } from './partition';
import { PartSolver } from './parts';
import type { Population } from './population';
import { inheritParts, moveToCoils } from './variation';

/** The genetic operators of the default method. Each makes one child, improved by local search. */
export class Breeder {
  private readonly parts: PartSolver;

  constructor(
    private readonly context: Context,
    private readonly population: Population,
    private readonly operators: Operators,
    private readonly localSearch: LocalSearch,
  ) {
    this.parts = new PartSolver(context);
  }

  /** Whole parts from two parents; column generation makes what is then missing. */
  crossParts(): Candidate {
    const { model, random } = this.context;
    const inherited = inheritParts(model, this.parent(), this.parent(), random);
    if (model.unitLengths) {
      const sound = inherited.filter((run) => patternWidth(model, run.pattern) <= model.kinds[run.kind].width);
      const { held } = this.localSearch.split(sound, Math.round(random.logBetween(5, 60)));
      return this.operators.improve(this.operators.complete(held, 100_000));
    }
    const child = [...inherited, ...greedyPlan(model, residualAfter(model, inherited))];
    return random.chance(0.5) ? this.operators.undercut(child) : this.operators.improve(child);
  }

  /** The thesis's crossover and mutation, with each changed part solved again by column generation. */
  crossTails(): Candidate {
    const { model, random } = this.context;
    const [child] = swapTails(partitionOf(model, this.parent()), partitionOf(model, this.parent()), random);
    const plan = this.parts.solve(moveStrip(model, child, random));
    const inStock = coilCounts(model, plan).map((count, kind) => Math.min(count, model.kinds[kind].available));
    return this.operators.undercut(moveToCoils(model, plan, inStock, random));
  }

  /** Moves demand between kinds, a few coils at a time. */
  mutate(): Candidate {
    return this.operators.undercut(this.parent());
  }

  /** Gives a parent more local search. */
  mature(): Candidate {
    return this.operators.improve(this.parent());
  }

  private parent(): Plan {
    const { random, incumbent } = this.context;
    return incumbent.plan && random.chance(0.15) ? incumbent.plan : this.population.select(random).plan;
  }
}
