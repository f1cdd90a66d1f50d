import type { Effort } from '../../search/effort';
import { type Cover, coverOf, joinCovers, type Part, partOf, uncoverableRows } from '../part';
import { completed } from '../repair';
import { inherited } from './core';
import { ascend, price, pricingWork, wholeBound } from './volume';

/** Covers that hold `taken`, and otherwise only columns of `part`. */
interface Node {
  taken: Cover;
  part: Part;
  multipliers: Float64Array;
}

interface Branch {
  open: () => Node;
  /** No cover below it costs less. */
  bound: number;
  /** Its part of the whole tree, if every node were to halve it. */
  weight: number;
}

const STEPS = 60;
const PACE = 0.3;
/** A deeper path would hold too much memory, and belongs to a tree that could never be finished. */
const MOST_ENTRIES_HELD = 2e7;

/** Depth-first branch and bound on Lagrangian bounds. It can be put down and taken up again at any node. */
export class ProofTree {
  private readonly branches: Branch[];
  /** A rough measure of progress, from 0 to 1. */
  explored = 0;

  constructor(
    private readonly root: Part,
    multipliers: Float64Array,
    private readonly effort: Effort,
  ) {
    this.branches = [{ open: () => ({ taken: { cost: 0, ids: [] }, part: root, multipliers }), bound: 0, weight: 1 }];
  }

  get exhausted(): boolean {
    return this.branches.length === 0;
  }

  get overgrown(): boolean {
    return this.branches.length * this.root.rows.length > MOST_ENTRIES_HELD;
  }

  /** Examines one node, and returns a cover if it finds one that costs less than `upper`. */
  step(upper: number): Cover | undefined {
    const branch = this.branches.pop();
    if (!branch) return undefined;
    const pending = this.branches.length;
    const found = branch.bound < upper ? this.examine(branch.open(), branch.weight, upper) : undefined;
    if (this.branches.length === pending) this.explored += branch.weight;
    return found && found.cost < upper ? found : undefined;
  }

  private examine({ taken, part, multipliers }: Node, weight: number, upper: number): Cover | undefined {
    this.effort.add(20 + 12 * pricingWork(part));
    const room = upper - taken.cost;
    if (part.rowCount === 0) return taken;
    if (room <= 0 || uncoverableRows(part).length > 0) return undefined;
    const ascent = ascend(part, { multipliers, pace: PACE }, room, STEPS, this.effort);
    if (wholeBound(ascent.value) >= room) return undefined;

    const reducedCosts = new Float64Array(part.costs.length);
    price(part, ascent.multipliers, reducedCosts);
    const allowed = (column: number): boolean => wholeBound(ascent.value + Math.max(0, reducedCosts[column])) < room;
    const needed: number[] = [];
    const likely: number[] = [];
    let split = -1;
    let mostAtStake = -1;
    for (let column = 0; column < reducedCosts.length; column++) {
      const usage = ascent.usage[column];
      if (usage > 0.5) likely.push(column);
      if (wholeBound(ascent.value - Math.min(0, reducedCosts[column])) >= room) needed.push(column);
      const atStake = usage * (1 - usage) * part.costs[column];
      if (atStake > mostAtStake && allowed(column)) [split, mostAtStake] = [column, atStake];
    }
    const withColumns = (columns: number[]): Cover => joinCovers(taken, coverOf(part, columns));
    const add = (columns: number[], without: number, share: number): void => {
      const open = (): Node => {
        const rest = partOf(part, (column) => column !== without && allowed(column), columns);
        return { taken: withColumns(columns), part: rest, multipliers: inherited(rest, ascent.multipliers) };
      };
      this.branches.push({ open, bound: taken.cost + wholeBound(ascent.value), weight: weight * share });
    };
    if (needed.length > 0) {
      add(needed, -1, 1);
    } else if (split >= 0) {
      add([], split, 0.5);
      add([split], -1, 0.5);
    }
    return withColumns(completed(part, likely));
  }
}
