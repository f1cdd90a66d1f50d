import { Allowance } from '../../search/allowance';
import type { Effort } from '../../search/effort';
import type { Island, IslandMeans } from '../../search/islands';
import { type Operator, Portfolio } from '../../search/portfolio';
import type { Random } from '../../search/random';
import { markCore, Relaxation } from '../lagrangian/core';
import { Prover } from '../lagrangian/prover';
import { firstMultipliers, pricingWork } from '../lagrangian/volume';
import { greedyCover } from '../local/greedy';
import { Walker } from '../local/walker';
import { type Cover, columnsWith, coverOf, type Part, partOf } from '../part';
import { withoutRedundant } from '../repair';
import { type CoverMigrants, type CoverNews, type CoverSetup, Standing } from '../standing';
import { Breeder } from './breeder';
import { Population } from './population';

/** Generations start short, so that an easy problem soon gets its turn at a proof. */
const FIRST_GENERATION_WORK = 40_000;
const MOST_GENERATION_WORK = 200_000;
/** A pool with more entries than this keeps only each row's most promising columns. */
const POOL_ENTRIES = 100_000;
const POOL_DEPTH = 60;
const WEAK_BOUND = 0.95;
const FIRST_BOUND_WORK = 1_500_000;
const MOST_ROUNDS = 200;
const EMIGRANTS = 3;

/** The default method. */
export class GeneticIsland implements Island<CoverMigrants> {
  private readonly matrix: Part;
  private readonly random: Random;
  private readonly effort: Effort;
  private readonly standing: Standing;
  private readonly population: Population;
  private readonly root: Relaxation;
  private readonly prover?: Prover;
  private readonly operators: Portfolio;
  private current?: { breeder: Breeder; cost: number; bound: number };
  private readonly walkers: Portfolio;
  private readonly allowances: Record<'bounding' | 'walking' | 'breeding', Allowance>;
  private generations = 0;

  constructor({ matrix, starts, target }: CoverSetup, means: IslandMeans<CoverNews>) {
    this.matrix = matrix;
    this.random = means.random;
    this.effort = means.effort;
    this.standing = new Standing(target, means);
    const population = new Population(means.random);
    this.population = population;
    for (const cover of [coverOf(matrix, greedyCover(matrix)), ...starts]) this.admit(cover);
    this.root = new Relaxation(matrix, firstMultipliers(matrix), means.effort);
    this.standing.raiseBound(this.root.bound);
    if (means.index === 0) this.prover = new Prover(this.root, this.standing, means.effort);

    const operator = (share: number, breed: () => Cover): Operator => ({ share, run: () => this.admit(breed()) });
    const crossover = (mother: Cover): Cover => this.breeder.crossover(mother, population.parent(mother));
    this.operators = new Portfolio(
      [
        operator(2, () => crossover(population.parent())),
        operator(1.5, () => this.breeder.mutation(population.parent())),
        operator(1.5, () => this.breeder.refinement(population.parent())),
        operator(1.5, () => this.breeder.dive()),
      ],
      means.effort,
    );
    const { root, standing, random, effort } = this;
    const walker = (share: number, depths: [number, number]): Operator => {
      const own = new Walker(depths, { root, standing, random, effort, admit: (cover) => this.admit(cover) });
      return { share, run: () => own.advance() };
    };
    this.walkers = new Portfolio([walker(4, [5, 20]), walker(1.5, [20, 100]), walker(1, [100, 1000])], effort);
    this.allowances = {
      bounding: new Allowance(effort),
      walking: new Allowance(effort),
      breeding: new Allowance(effort),
    };
  }

  advance(migrants: CoverMigrants): boolean {
    const { standing, root, population } = this;
    // Only a better cover is let in. More would make the islands all alike.
    for (const cover of migrants.covers) if (cover.cost < standing.best.cost) population.offer(cover);
    standing.adopt(migrants);
    const work = Math.min(MOST_GENERATION_WORK, ++this.generations * FIRST_GENERATION_WORK);
    const { bounding, walking, breeding } = this.allowances;
    const isWanted = (): boolean => !standing.finished;
    // Everything else is steered by the multipliers, so they come first.
    const boundingWork = this.generations === 1 ? FIRST_BOUND_WORK : work;
    bounding.spend(
      boundingWork,
      () => isWanted() && root.idleRounds < Math.min(4, this.generations) && root.rounds < MOST_ROUNDS,
      () => this.improveRoot(),
    );
    // Walks are worth most where the bound is weak, since the multipliers then say little about what to inherit.
    const walkShare = root.value < WEAK_BOUND * standing.best.cost ? 0.75 : 0.25;
    walking.spend(walkShare * work, isWanted, () => this.walkers.runNext());
    this.prover?.advance(work, (cover) => this.admit(cover));
    breeding.spend((1 - walkShare) * work, isWanted, () => this.operators.runNext());
    if (isWanted() && population.clearIfStale()) this.admit(this.breeder.dive());
    standing.report(population.members.slice(0, EMIGRANTS));
    return !standing.finished;
  }

  private improveRoot(): void {
    this.root.tighten(this.standing.best.cost);
    this.standing.raiseBound(this.root.bound);
  }

  /** Over the columns that could be in a cover as cheap as the best. */
  private get breeder(): Breeder {
    const { matrix, root, standing } = this;
    const { cost, ids } = standing.best;
    if (this.current?.cost === cost && this.current.bound === root.value) return this.current.breeder;
    const marks = new Uint8Array(matrix.costs.length);
    const depth = Math.max(POOL_DEPTH, Math.ceil(POOL_ENTRIES / matrix.rowCount));
    markCore(matrix, root.reducedCosts, depth, marks);
    const needed = new Set(columnsWith(matrix, ids));
    const pool = partOf(
      matrix,
      (column) => (marks[column] === 1 && root.allows(column, cost + 1)) || needed.has(column),
    );
    this.effort.add(4 * pricingWork(matrix));
    const breeder = new Breeder(pool, root.multipliers, standing, this.random, this.effort);
    this.current = { breeder, cost, bound: root.value };
    return breeder;
  }

  private admit(child: Cover): number {
    const { matrix, standing } = this;
    const cover = coverOf(matrix, withoutRedundant(matrix, columnsWith(matrix, child.ids)));
    standing.children++;
    this.effort.add(50 + 2 * cover.ids.length);
    standing.offer(cover);
    return this.population.offer(cover);
  }
}
