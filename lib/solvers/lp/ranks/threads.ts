import { range } from '@/lib/numbers';
import { sharedFloats, sharedIntegers } from '../matrix';
import type { Collective, Reduction } from './collective';

/** Longer vectors pass in pieces of this many values. */
const SLOT = 1 << 16;
/** Most waits are shorter than a sleep and a wake-up would take. */
const SPINS = 4000;

/** The shared memory through which threads exchange values. */
export interface Mailroom {
  ranks: number;
  slots: Float64Array;
  /** An arrival count and a round number for each group, which is known by its first and last member. */
  barriers: Int32Array;
}

export function openMailroom(ranks: number): Mailroom {
  return { ranks, slots: sharedFloats(ranks * SLOT), barriers: sharedIntegers(2 * ranks * ranks) };
}

/** Ranks as threads: each writes its own slot, waits for the others, and reads theirs. */
export class ThreadGroup implements Collective {
  readonly rank: number;
  readonly size: number;
  private readonly slots: Float64Array[];
  private readonly barrier: number;

  constructor(
    private readonly mailroom: Mailroom,
    private readonly self: number,
    private readonly members: number[] = range(mailroom.ranks),
  ) {
    this.rank = members.indexOf(self);
    this.size = members.length;
    this.slots = members.map((member) => mailroom.slots.subarray(member * SLOT, (member + 1) * SLOT));
    this.barrier = 2 * (members[0] * mailroom.ranks + members[members.length - 1]);
  }

  allReduce(values: Float64Array, reduction: Reduction): void {
    if (this.size === 1) return;
    for (let from = 0; from < values.length; from += SLOT) {
      const piece = values.subarray(from, from + SLOT);
      this.slots[this.rank].set(piece);
      this.meet();
      // Every rank adds in the same order, so all get the same rounding.
      piece.set(this.slots[0].subarray(0, piece.length));
      for (let rank = 1; rank < this.size; rank++) {
        const slot = this.slots[rank];
        if (reduction === 'sum') for (let at = 0; at < piece.length; at++) piece[at] += slot[at];
        else for (let at = 0; at < piece.length; at++) piece[at] = Math.max(piece[at], slot[at]);
      }
      this.meet();
    }
  }

  allGather(values: Float64Array, bounds: number[]): void {
    if (this.size === 1) return;
    const parts = this.members.map((_, rank) => values.subarray(bounds[rank], bounds[rank + 1]));
    for (let from = 0; parts.some((part) => part.length > from); from += SLOT) {
      const pieces = parts.map((part) => part.subarray(from, from + SLOT));
      this.slots[this.rank].set(pieces[this.rank]);
      this.meet();
      pieces.forEach((piece, rank) => {
        if (rank !== this.rank) piece.set(this.slots[rank].subarray(0, piece.length));
      });
      this.meet();
    }
  }

  broadcast(values: Float64Array, root: number): void {
    if (this.size === 1) return;
    const bounds = range(this.size + 1).map((rank) => (rank > root ? values.length : 0));
    this.allGather(values, bounds);
  }

  split(colourOf: (rank: number) => number): Collective {
    const members = this.members.filter((_, rank) => colourOf(rank) === colourOf(this.rank));
    return new ThreadGroup(this.mailroom, this.self, members);
  }

  private meet(): void {
    const { barriers } = this.mailroom;
    const [arrivals, rounds] = [this.barrier, this.barrier + 1];
    const round = Atomics.load(barriers, rounds);
    if (Atomics.add(barriers, arrivals, 1) === this.size - 1) {
      Atomics.store(barriers, arrivals, 0);
      Atomics.add(barriers, rounds, 1);
      Atomics.notify(barriers, rounds);
      return;
    }
    for (let spins = 0; Atomics.load(barriers, rounds) === round; spins++)
      if (spins > SPINS) Atomics.wait(barriers, rounds, round);
  }
}
