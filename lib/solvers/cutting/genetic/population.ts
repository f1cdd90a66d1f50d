import type { Random } from '../../search/random';
import type { Candidate } from '../anneal/local-search';
import type { Model } from '../model';
import { coilCounts } from '../plan';

const SIZE = 10;
/** Mending a violation takes a few times the steel that it lacks. */
const VIOLATION_WEIGHT = 10;

const score = ({ cost, violation }: Candidate): number => cost + VIOLATION_WEIGHT * violation;

/** The best candidates, legal or nearly so, and no two alike. */
export class Population {
  private members: (Candidate & { key: string })[] = [];

  constructor(private readonly model: Model) {}

  get size(): number {
    return this.members.length;
  }

  get all(): readonly Candidate[] {
    return this.members;
  }

  add(candidate: Candidate): void {
    const { model } = this;
    // Bars of one kind are told apart by their patterns; real coils by which ones are used.
    const key = model.unitLengths
      ? String(candidate.plan.map((run) => `${run.kind} ${run.count} ${run.pattern.key}`).sort())
      : String(coilCounts(model, candidate.plan));
    const twin = this.members.find((member) => member.key === key);
    if (twin && score(twin) < score(candidate)) return;
    // The newcomer goes first, so that it wins a tie and the population drifts along a plateau.
    this.members = [{ ...candidate, key }, ...this.members.filter((member) => member !== twin)]
      .sort((a, b) => score(a) - score(b))
      .slice(0, SIZE);
  }

  /** The better of two drawn at random. */
  select(random: Random): Candidate {
    return this.members[Math.min(random.below(this.size), random.below(this.size))];
  }
}
