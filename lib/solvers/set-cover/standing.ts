import type { IslandMeans } from '../search/islands';
import type { Cover, Part } from './part';
import type { CoverMethod } from './problem';

/** Costs are in the model's units throughout. */
export interface CoverSetup {
  matrix: Part;
  method: CoverMethod;
  starts: Cover[];
  target: number;
}

export interface CoverNews {
  covers: Cover[];
  bound: number;
  /** The island's own total. */
  children: number;
}

export interface CoverMigrants {
  covers: Cover[];
  bound: number;
}

/** An island's best cover and bound. It reports each improvement at once, so that a stop loses nothing. */
export class Standing {
  best: Cover = { cost: Infinity, ids: [] };
  bound = 0;
  children = 0;

  constructor(
    private readonly target: number,
    private readonly means: IslandMeans<CoverNews>,
  ) {}

  /** A cover this cheap ends the search. */
  get goal(): number {
    return Math.max(this.bound, this.target);
  }

  /** Never before there is an answer. */
  get finished(): boolean {
    const { cost } = this.best;
    return cost <= this.goal || (cost < Infinity && this.means.effort.stopped);
  }

  /** A test that holds once `work` more has been spent, or the search is over. */
  allow(work: number): () => boolean {
    const { effort } = this.means;
    const limit = effort.spent + work;
    return () => this.finished || effort.spent >= limit;
  }

  offer(cover: Cover): void {
    if (cover.cost >= this.best.cost) return;
    this.best = cover;
    this.report([cover]);
  }

  raiseBound(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.report([]);
  }

  adopt({ covers, bound }: CoverMigrants): void {
    this.bound = Math.max(this.bound, bound);
    for (const cover of covers) if (cover.cost < this.best.cost) this.best = cover;
  }

  report(covers: Cover[]): void {
    this.means.send({ covers, bound: this.bound, children: this.children });
  }
}
