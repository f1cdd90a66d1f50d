import type { Effort } from '../../search/effort';
import type { Random } from '../../search/random';
import type { Cover } from '../part';
import type { Standing } from '../standing';
import { Climb, type Priced } from './climb';

interface WalkerMeans {
  root: Priced;
  standing: Standing;
  random: Random;
  effort: Effort;
  /** Takes a walk's best cover, and says what it was worth. */
  admit: (cover: Cover) => number;
}

const MOST_SLICE_WORK = 100_000;
const MOST_CORE_ENTRIES = 3e6;

/** One local search of the whole problem after another, on cores whose depth is within a range. */
export class Walker {
  private walk?: { climb: Climb; startCost: number; idle: number; patience: number };
  private walks = 0;

  constructor(
    private readonly depths: [least: number, most: number],
    private readonly means: WalkerMeans,
  ) {}

  /** Walks for a slice of work, and returns what that gained. */
  advance(): number {
    const { root, standing, admit } = this.means;
    const stride = 30 * root.part.rowCount + 5000;
    const slice = Math.min(MOST_SLICE_WORK, stride);
    if (!this.walk) {
      const climb = this.setOut();
      // Most walks are short, and every so often one is twice as long (Luby's rule).
      const patience = 2 * stride * (++this.walks & -this.walks);
      this.walk = { climb, startCost: climb.search.bestCost, idle: 0, patience };
    }
    const { walk } = this;
    const { search } = walk.climb;
    const before = search.bestCost;
    for (const isSpent = standing.allow(slice); search.bestCost > standing.goal && !isSpent(); )
      search.improve(slice / 4);
    walk.idle = search.bestCost < before ? 0 : walk.idle + slice;
    if (walk.idle >= walk.patience) this.walk = undefined;
    // A walk that never got past its start has nothing new to offer.
    const hasNews = search.bestCost < standing.best.cost || (!this.walk && search.bestCost < walk.startCost);
    return hasNews ? admit(walk.climb.best) : 0;
  }

  private setOut(): Climb {
    const { root, standing, random, effort } = this.means;
    const depth = Math.min(random.logBetween(...this.depths), Math.max(5, MOST_CORE_ENTRIES / root.part.rowCount));
    // On a large problem, one walk from scratch could take all the time there is.
    const warm = this.walks === 0 || random.chance(0.3);
    return new Climb(root, { depth, favoured: warm ? standing.best.ids : [], warm }, random, effort);
  }
}
