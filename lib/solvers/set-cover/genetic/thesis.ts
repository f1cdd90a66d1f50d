import { range, sum } from '@/lib/numbers';
import type { Island, IslandMeans } from '../../search/islands';
import type { Random } from '../../search/random';
import { Relaxation } from '../lagrangian/core';
import { firstMultipliers } from '../lagrangian/volume';
import { type Cover, columnsByRow, columnsWith, compareCovers, coverOf, type Lists, type Part, rowsOf } from '../part';
import { coverageOf, withoutRedundant } from '../repair';
import { type CoverMigrants, type CoverNews, type CoverSetup, Standing } from '../standing';
import { GenePool } from './gene-pool';

/** A bit vector, kept as the places of its ones. */
interface Member {
  genes: number[];
  cover: Cover;
}

/** Crossover is close to a majority vote, so in a large population a new gene hardly ever spreads. */
const POPULATION = 10;
const CHILDREN_A_GENERATION = 1000;
/** "No new members appear" is read as this many duplicates in a row, or this many children with no better best. */
const MOST_DUPLICATES = 2000;
const MOST_IDLE_CHILDREN = 50_000;

/** The algorithm as published. */
export class ThesisIsland implements Island<CoverMigrants> {
  private readonly matrix: Part;
  private readonly byRow: Lists;
  private readonly random: Random;
  private readonly standing: Standing;
  private readonly genePool: GenePool;
  private readonly members: Member[] = [];
  private duplicates = 0;
  private lastGain = 0;
  /** The bound is for the report alone. The search never reads it. */
  private readonly relaxation?: Relaxation;

  constructor({ matrix, starts, target }: CoverSetup, means: IslandMeans<CoverNews>) {
    this.matrix = matrix;
    this.byRow = columnsByRow(matrix);
    this.random = means.random;
    this.standing = new Standing(target, means);
    for (const index of range(POPULATION)) {
      if (this.standing.finished) break;
      const cover = starts.toSorted(compareCovers).at(index);
      const member = cover ? { genes: columnsWith(matrix, cover.ids), cover } : this.randomMember();
      this.members.push(member);
      this.standing.offer(member.cover);
    }
    this.genePool = new GenePool(matrix.costs.length, this.members.length);
    for (const { genes } of this.members) this.genePool.count(genes, 1);
    if (means.index === 0) this.relaxation = new Relaxation(matrix, firstMultipliers(matrix), means.effort);
  }

  advance(migrants: CoverMigrants): boolean {
    const { standing, relaxation, matrix } = this;
    for (const cover of migrants.covers)
      if (cover.cost < standing.best.cost) this.admit({ genes: columnsWith(matrix, cover.ids), cover });
    standing.adopt(migrants);
    for (let child = 0; child < CHILDREN_A_GENERATION && !standing.finished; child++) this.breed();
    while (relaxation && !relaxation.settled && !standing.finished) {
      relaxation.tighten(standing.best.cost);
      standing.raiseBound(relaxation.bound);
    }
    const covers = this.members.map(({ cover }) => cover).sort(compareCovers);
    standing.report(covers.slice(0, 3));
    const stalled = this.duplicates >= MOST_DUPLICATES || standing.children - this.lastGain >= MOST_IDLE_CHILDREN;
    return !standing.finished && !stalled;
  }

  private breed(): void {
    const { members, random, genePool } = this;
    const fitness = members.map(({ cover }) => 1 / cover.cost);
    const [first, second] = range(2).map(() => random.weighted(fitness));
    const genes = genePool.crossover(members[first].genes, fitness[first], members[second].genes, fitness[second]);
    genePool.mutate(genes, random);
    this.standing.children++;
    this.admit(this.repaired([...genes]));
  }

  /** Replaces a random member that costs more than the mean, or any member if they all cost the same. */
  private admit(child: Member): void {
    const { members, standing } = this;
    const isDuplicate = members.some(
      ({ cover }) => cover.cost === child.cover.cost && compareCovers(cover, child.cover) === 0,
    );
    this.duplicates = isDuplicate ? this.duplicates + 1 : 0;
    if (isDuplicate) return;
    const mean = sum(members, ({ cover }) => cover.cost) / members.length;
    const dear = members.filter(({ cover }) => cover.cost > mean);
    const replaced = this.random.pick(dear.length > 0 ? dear : members);
    members[members.indexOf(replaced)] = child;
    this.genePool.count(replaced.genes, -1);
    this.genePool.count(child.genes, 1);
    if (child.cover.cost < standing.best.cost) this.lastGain = standing.children;
    standing.offer(child.cover);
  }

  private randomMember(): Member {
    const { starts, items } = this.byRow;
    return this.filled([], (row) => items[starts[row] + this.random.below(starts[row + 1] - starts[row])]);
  }

  /** Each open row takes the column that is cheapest for each open row of its own. */
  private repaired(genes: number[]): Member {
    const { starts, rows, costs } = this.matrix;
    const { byRow } = this;
    return this.filled(genes, (row, coverage) => {
      let best = -1;
      let lowest = Infinity;
      for (let place = byRow.starts[row]; place < byRow.starts[row + 1]; place++) {
        const column = byRow.items[place];
        if (costs[column] >= lowest * (starts[column + 1] - starts[column])) continue;
        let open = 0;
        for (let at = starts[column]; at < starts[column + 1]; at++) if (coverage[rows[at]] === 0) open++;
        if (costs[column] / open < lowest) [best, lowest] = [column, costs[column] / open];
      }
      return best;
    });
  }

  private filled(genes: number[], columnFor: (row: number, coverage: Int32Array) => number): Member {
    const { matrix } = this;
    const coverage = coverageOf(matrix, genes);
    const open: number[] = [];
    for (let row = coverage.indexOf(0); row >= 0; row = coverage.indexOf(0, row + 1)) open.push(row);
    // A fixed order would repair alike children alike, and the population would settle on its first greedy cover.
    for (const row of this.random.shuffled(open)) {
      if (coverage[row] > 0) continue;
      const column = columnFor(row, coverage);
      genes.push(column);
      for (const covered of rowsOf(matrix, column)) coverage[covered]++;
    }
    const needed = withoutRedundant(matrix, genes);
    return { genes: needed, cover: coverOf(matrix, needed) };
  }
}
