import type { Random } from '../../search/random';
import { type Cover, compareCovers } from '../part';

const SIZE = 16;
/** Covers that share more than this part of their columns compete for one place. */
const ALIKE = 0.85;

/** Cheap covers that differ from each other. A child displaces an equal, so the population drifts across plateaus. */
export class Population {
  /** Cheapest first, and newest first among equals. */
  members: Cover[] = [];

  constructor(private readonly random: Random) {}

  /** Returns what the child is worth: 1 for a new best, less for a lower rank, and 0 if it is not kept. */
  offer(child: Cover): number {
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

  /** By a tournament of two. */
  parent(other?: Cover): Cover {
    const options = this.members.length > 1 ? this.members.filter((member) => member !== other) : this.members;
    return options[Math.min(this.random.below(options.length), this.random.below(options.length))];
  }
}
