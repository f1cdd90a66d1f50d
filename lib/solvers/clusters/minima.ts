import type { Point } from './problem';
import type { Structure } from './structure';

export interface Minimum extends Structure {
  energy: number;
  atoms: Point[];
}

/** Minima closer than this in energy count as one. A structure and its mirror image therefore do. */
export const SAME_ENERGY = 1e-6;

/** The lowest few distinct minima, lowest first. */
export class Lowest<T extends { energy: number }> {
  readonly members: T[] = [];

  constructor(private readonly size: number) {}

  /** Nothing at or above this energy would be kept. */
  get cutoff(): number {
    return this.members.length < this.size ? Infinity : this.members[this.size - 1].energy;
  }

  wants(energy: number): boolean {
    return energy < this.cutoff && this.members.every((member) => Math.abs(member.energy - energy) > SAME_ENERGY);
  }

  offer(candidate: T): boolean {
    if (!this.wants(candidate.energy)) return false;
    const above = this.members.findIndex((member) => member.energy > candidate.energy);
    this.members.splice(above < 0 ? this.members.length : above, 0, candidate);
    this.members.length = Math.min(this.members.length, this.size);
    return true;
  }
}
