import type { Effort } from '../search/effort';
import type { IslandMeans } from '../search/islands';
import type { Random } from '../search/random';
import { Kernel, type Minimiser, type Relaxed } from './kernel';
import { Lowest, type Minimum, SAME_ENERGY } from './minima';
import { type PairLaw, pairLaw } from './potential';
import type { ClusterMethod, ClusterProblem, Point } from './problem';
import { structureOf } from './structure';

export interface ClusterSetup {
  problem: ClusterProblem;
  method: ClusterMethod;
  familySize: number;
  starts: Point[][];
  target: number;
  /** For each island. */
  mostRelaxations: number;
}

export interface ClusterNews {
  minima: Minimum[];
  /** The island's own totals. */
  relaxations: number;
  evaluations: number;
}

/** An island's one way to relax a structure. It counts the work, and reports every minimum that belongs in the family. */
export class Landscape {
  readonly law: PairLaw;
  readonly size: number;
  readonly random: Random;
  readonly effort: Effort;
  private relaxations = 0;
  private readonly kernel: Kernel;
  private readonly minimiser: Minimiser;
  private readonly family: Lowest<Relaxed>;
  private readonly unsent = new Set<Relaxed>();

  constructor(
    private readonly setup: ClusterSetup,
    private readonly means: IslandMeans<ClusterNews>,
  ) {
    this.law = pairLaw(setup.problem);
    this.size = setup.problem.atoms;
    this.random = means.random;
    this.effort = means.effort;
    this.kernel = new Kernel(this.law, () => this.effort.stopped);
    this.minimiser = setup.method === 'thesis' ? 'conjugate-gradients' : 'lbfgs';
    this.family = new Lowest(setup.familySize);
  }

  private get lowestEnergy(): number {
    return this.family.members[0]?.energy ?? Infinity;
  }

  /** Never before there is an answer. */
  get finished(): boolean {
    if (this.lowestEnergy === Infinity) return false;
    return (
      this.lowestEnergy <= this.setup.target || this.relaxations >= this.setup.mostRelaxations || this.effort.stopped
    );
  }

  /** A test that holds once `work` more has been spent, or the search is over. */
  allow(work: number): () => boolean {
    const limit = this.effort.spent + work;
    return () => this.finished || (this.effort.spent >= limit && this.lowestEnergy < Infinity);
  }

  /** A result above `cutoff` may be left unconverged. */
  relax(atoms: Point[], cutoff = Infinity): Relaxed {
    const fullSize = atoms.length === this.size;
    const before = this.kernel.evaluations;
    const relaxed = this.kernel.relax(atoms, this.minimiser, fullSize ? Math.max(cutoff, this.family.cutoff) : cutoff);
    const perEvaluation = atoms.length * (0.03 + atoms.length * (this.law.rho > 0 ? 0.0019 : 0.0009));
    this.effort.add(20 + (this.kernel.evaluations - before) * perEvaluation);
    this.relaxations++;

    const record = this.lowestEnergy;
    if (fullSize && (relaxed.converged || record === Infinity) && this.family.offer(relaxed)) {
      this.unsent.add(relaxed);
      if (relaxed.energy < record - SAME_ENERGY) this.report();
    }
    return relaxed;
  }

  /** Sends what is new in the family, and `others` too. */
  report(others: Minimum[] = []): void {
    const fresh = this.family.members.filter((member) => this.unsent.has(member));
    this.unsent.clear();
    const minima = [...fresh.map(({ energy, atoms }) => ({ energy, atoms, ...structureOf(atoms) })), ...others];
    this.means.send({ minima, relaxations: this.relaxations, evaluations: this.kernel.evaluations });
  }
}
