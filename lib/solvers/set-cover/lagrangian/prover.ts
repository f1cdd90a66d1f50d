import type { Effort } from '../../search/effort';
import { type Cover, partOf } from '../part';
import type { Standing } from '../standing';
import type { Relaxation } from './core';
import { ProofTree } from './tree';

const MOST_ENTRIES = 500_000;
/** A tree that looks like needing more work than this gets only a token share. */
const HOPELESS_WORK = 3e8;

/** Tries to prove that no cover beats the best, by searching a tree over the columns that reduced costs still allow. */
export class Prover {
  private tree?: ProofTree;
  private plantedFor = Infinity;
  private spent = 0;

  constructor(
    private readonly root: Relaxation,
    private readonly standing: Standing,
    private readonly effort: Effort,
  ) {}

  /** Spends at most `work`, and passes on any better cover that it meets. */
  advance(work: number, onCover: (cover: Cover) => void): void {
    const { standing, effort } = this;
    if (standing.finished) return;
    if (standing.best.cost < this.plantedFor && (this.tree?.explored ?? 0) < 0.2) this.plant();
    const { tree } = this;
    if (!tree) return;
    const before = effort.spent;
    const hopeless = this.spent > work && this.spent > HOPELESS_WORK * tree.explored;
    for (const isSpent = standing.allow(hopeless ? work / 10 : work); !isSpent() && !tree.exhausted; ) {
      const cover = tree.step(standing.best.cost);
      if (cover) onCover(cover);
    }
    this.spent += effort.spent - before;
    if (tree.exhausted) standing.raiseBound(standing.best.cost);
    else if (tree.overgrown) this.tree = undefined;
  }

  private plant(): void {
    const { root } = this;
    const upper = this.standing.best.cost;
    const part = partOf(root.part, (column) => root.allows(column, upper));
    this.tree = part.rows.length <= MOST_ENTRIES ? new ProofTree(part, root.multipliers, this.effort) : undefined;
    this.plantedFor = upper;
    this.spent = 0;
  }
}
