import type { Random } from '../../search/random';
import { type Cover, compareCovers } from '../part';

const SIZE = 16;
/** Covers that share more than this part of their columns compete for one place. */
const ALIKE = 0.85;
const FIRST_PATIENCE = 80;

/** Cheap covers that differ from each other. A child displaces an equal, so the population drifts across plateaus. */
export class Population {
  /** Cheapest first, and newest first among equals. */
  members: Cover[] = [];

  /** Children offered since the cheapest member last got cheaper. */
  private idle = 0;
  private patience = FIRST_PATIENCE;

  constructor(private readonly random: Random) {}

  /** Returns what the child is worth: 1 for a new best, less for a lower rank, and 0 if it is not kept. */
  offer(child: Cover): number {
    this.idle = child.cost < (this.members[0]?.cost ?? Infinity) ? 0 : this.idle + 1;
    const own = new Set(child.ids);
    const rivals = this.members.filter(({ ids }) => ids.filter((id) => own.has(id)).length > ALIKE * ids.length);
    if (rivals.some((rival) => rival.cost < child.cost || compareCovers(rival, child) === 0)) return 0;
    const asCheap = this.members.filter(({ cost }) => cost <= child.cost).length;
    this.members = [child, ...this.members.filter((member) => !rivals.includes(member))]
      .sort((a, b) => a.cost - b.cost)
      .slice(0, SIZE);
    if (!this.members.includes(child)) return 0;
    return (rivals.some((rival) => rival.cost === child.cost) ? 0.1 : 1) / (1 + asCheap);
  }

  /** A population that has long stopped improving is emptied, and the next one is given longer. Says whether it was. */
  clearIfStale(): boolean {
    if (this.idle < this.patience) return false;
    this.members = [];
    this.patience *= 1.2;
    return true;
  }

  /** By a tournament of two. */
  parent(other?: Cover): Cover {
    const options = this.members.length > 1 ? this.members.filter((member) => member !== other) : this.members;
    return options[Math.min(this.random.below(options.length), this.random.below(options.length))];
  }
}
