import type { Effort } from '../../search/effort';
import type { Random } from '../../search/random';
import { inherited, markCore, Relaxation } from '../lagrangian/core';
import { price, pricingWork } from '../lagrangian/volume';
import { Climb } from '../local/climb';
import { type Cover, columnsWith, coverOf, joinCovers, type Part, partOf, rowsOf } from '../part';
import { coverageOf } from '../repair';
import type { Standing } from '../standing';

/** Some columns that a child is sure to have, and the problem that they leave. */
interface Embryo {
  taken: Cover;
  rest: Relaxation;
}

const ROUNDS = 3;
const ROUND_STEPS = 50;
const DIVE_STAGES = 25;
const MOST_OPEN_COLUMNS = 1000;

/** Makes children from a pool of columns. Each inherits some, prices the rest afresh, and is finished by local search. */
export class Breeder {
  private readonly reducedCosts: Float64Array;

  constructor(
    private readonly pool: Part,
    private readonly multipliers: Float64Array,
    private readonly standing: Standing,
    private readonly random: Random,
    private readonly effort: Effort,
  ) {
    this.reducedCosts = new Float64Array(pool.costs.length);
    price(pool, multipliers, this.reducedCosts);
  }

  /** Inherits most of what the parents share. The columns where they differ are all in the child's core. */
  crossover(mother: Cover, father: Cover): Cover {
    const fathers = new Set(father.ids);
    const shared = columnsWith(
      this.pool,
      mother.ids.filter((id) => fathers.has(id)),
    );
    const most = this.inheritance(mother.ids.length);
    return this.raise(this.embryo(this.random.shuffled(shared).slice(0, most)), [...mother.ids, ...father.ids]);
  }

  /** Inherits the columns that waste least by the multipliers' account: in reduced cost, and in rows covered twice. */
  refinement(parent: Cover): Cover {
    const { pool, random, multipliers } = this;
    const columns = columnsWith(pool, parent.ids);
    const coverage = coverageOf(pool, columns);
    const typicalCost = parent.cost / parent.ids.length;
    const ranked = columns.map((column) => {
      let waste = Math.max(0, this.reducedCosts[column]);
      for (const row of rowsOf(pool, column)) waste += multipliers[row] * (1 - 1 / coverage[row]);
      return { column, waste: (waste + 0.02 * typicalCost) * random.fraction() };
    });
    ranked.sort((a, b) => a.waste - b.waste);
    return this.inherit(
      parent,
      ranked.map(({ column }) => column),
    );
  }

  /** Inherits all but a neighbourhood: the columns whose rows other promising columns link to a random one. */
  mutation(parent: Cover): Cover {
    const { pool, random, reducedCosts } = this;
    const { starts, rows } = pool;
    const columns = columnsWith(pool, parent.ids);
    const owners = new Int32Array(pool.rowCount).fill(-1);
    columns.forEach((column, index) => {
      for (const row of rowsOf(pool, column)) owners[row] = index;
    });
    const marks = new Uint8Array(pool.costs.length);
    markCore(pool, reducedCosts, 5, marks);
    const links = columns.map((): number[] => []);
    for (let column = 0; column < marks.length; column++) {
      if (!marks[column]) continue;
      const size = starts[column + 1] - starts[column];
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const [from, to] = [owners[rows[at]], owners[rows[starts[column] + random.below(size)]]];
        if (from >= 0 && to >= 0 && from !== to) links[from].push(to);
      }
    }
    // A walk that keeps jumping back into the neighbourhood grows it along its strongest links.
    const near = columns.length > 0 ? [random.below(columns.length)] : [];
    const reached = new Set(near);
    const wanted = Math.min(columns.length, MOST_OPEN_COLUMNS);
    for (let tries = 0; tries < 20 * wanted && near.length < wanted; tries++) {
      const next = random.pick(links[random.pick(near)]);
      if (next !== undefined && reached.size < reached.add(next).size) near.push(next);
    }
    const far = random.shuffled(columns.filter((_, index) => !reached.has(index)));
    return this.inherit(parent, [...far, ...near.reverse().map((index) => columns[index])]);
  }

  /** Takes the columns that the relaxation uses most, a few at a time, solving it again after each few. */
  dive(): Cover {
    const { random, standing } = this;
    let embryo = this.embryo([]);
    const lastRows = this.pool.rowCount * random.between(0.2, 0.6);
    while (embryo.rest.part.rowCount > lastRows && !standing.finished) {
      const { taken, rest } = embryo;
      if (taken.cost + rest.bound > standing.best.cost) break;
      const used: { column: number; appeal: number }[] = [];
      rest.usage.forEach((usage, column) => {
        if (usage > 0.01) used.push({ column, appeal: usage + 0.3 * random.fraction() });
      });
      if (used.length === 0) break;
      const count = Math.ceil(standing.best.ids.length / DIVE_STAGES);
      const columns = used
        .sort((a, b) => b.appeal - a.appeal)
        .slice(0, count)
        .map(({ column }) => column);
      embryo = this.embryo(columns, embryo);
    }
    return this.raise(embryo, []);
  }

  /** How many of a parent's columns a child keeps. It must be left no more to find than local search can do well. */
  private inheritance(columns: number): number {
    const open = this.random.logBetween(0.2, 0.7) * Math.min(columns, MOST_OPEN_COLUMNS);
    return Math.floor(columns - open);
  }

  private inherit(parent: Cover, keenestFirst: number[]): Cover {
    const count = this.inheritance(keenestFirst.length);
    return this.raise(this.embryo(keenestFirst.slice(0, count)), parent.ids);
  }

  private embryo(columns: number[], from?: Embryo): Embryo {
    const whole = from?.rest.part ?? this.pool;
    const upper = this.standing.best.cost + 1;
    const taken = joinCovers(from?.taken ?? { cost: 0, ids: [] }, coverOf(whole, columns));
    const part = partOf(whole, () => true, columns);
    this.effort.add(4 * pricingWork(whole));
    const rest = new Relaxation(part, inherited(part, from?.rest.multipliers ?? this.multipliers), this.effort);
    // The parent may be dearer than the best, and leave no room at all. The ascent needs some to aim at.
    const room = Math.max(upper - taken.cost, 1.02 * rest.value + 1);
    for (let round = 0; round < ROUNDS && part.rowCount > 0; round++) rest.improve(room, ROUND_STEPS);
    return { taken, rest };
  }

  private raise({ taken, rest }: Embryo, favoured: number[]): Cover {
    if (rest.part.rowCount === 0) return taken;
    const { random } = this;
    const depth = random.logBetween(5, random.chance(0.2) ? 100 : 20);
    const climb = new Climb(rest, { depth, favoured, warm: false }, random, this.effort);
    // A child that cannot match the best is only finished briefly.
    const patience = rest.part.rowCount * (taken.cost + rest.bound > this.standing.best.cost ? 10 : 100);
    while (climb.search.bestCost > rest.bound && climb.search.improve(patience));
    return joinCovers(taken, climb.best);
  }
}
