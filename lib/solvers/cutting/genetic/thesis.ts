import { range, sum } from '@/lib/numbers';
import { openContext, solveRoot, type Tools } from '../context';
import type { Island } from '../island';
import { Relaxation } from '../lp/relaxation';
import { coilCounts, stockCost } from '../plan';
import { moveStrip, type Partition, swapTails } from './partition';
import { PartSolver } from './parts';

interface Individual {
  partition: Partition;
  fitness: number;
}

const POPULATION = 30;
/** The thesis has no limit on stock. Here a coil that does not exist counts this many times over. */
const OVERDRAFT_WEIGHT = 10;

/** GA-CG as published (Nguyen Minh Hang 2009), with no local search, no start from the LP and no migration. */
export class ThesisIsland implements Island {
  private readonly relaxation: Relaxation;
  private readonly parts: PartSolver;
  private population: Individual[] = [];

  constructor(private readonly tools: Tools) {
    this.relaxation = new Relaxation(tools.highs, tools.model, tools.effort);
    this.parts = new PartSolver({ ...tools, relaxation: this.relaxation });
  }

  advance(): undefined {
    const { model, random } = this.tools;
    if (this.population.length === 0) {
      // The bound is only reported. Its LP is thrown away, so its patterns give the search no help.
      const context = openContext(this.tools);
      solveRoot(context);
      context.relaxation.dispose();
      this.population = this.evaluate(range(POPULATION).map(() => this.randomPartition()));
      return;
    }
    const parent = (): Partition =>
      this.population[random.weighted(this.population.map(({ fitness }) => fitness))].partition;
    const children = range(POPULATION / 2)
      .flatMap(() => swapTails(parent(), parent(), random))
      .map((child) => moveStrip(model, child, random));
    const everyone = [...this.population, ...this.evaluate(children)];
    this.population = range(Math.min(POPULATION, everyone.length)).flatMap(() =>
      everyone.splice(random.weighted(everyone.map(({ fitness }) => fitness)), 1),
    );
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  private evaluate(partitions: Partition[]): Individual[] {
    const { model, incumbent, effort } = this.tools;
    return partitions.flatMap((partition) => {
      if (effort.stopped || incumbent.settled) return [];
      const plan = this.parts.solve(partition);
      effort.add(20 + model.kinds.length);
      incumbent.offer(plan);
      const overdraft = sum(
        coilCounts(model, plan),
        (count, kind) => Math.max(0, count - model.kinds[kind].available) * model.kinds[kind].cost,
      );
      return { partition, fitness: 1 / (stockCost(model, plan) + OVERDRAFT_WEIGHT * overdraft + 1e-12) };
    });
  }

  /**
   * Deals the demand out in random shares among a random choice of kinds, a little more than enough.
   * Dealt among all kinds, every partition would open every coil of a real yard.
   */
  private randomPartition(): Partition {
    const { model, random } = this.tools;
    const { kinds, widths, demands } = model;
    const area = sum(demands, (demand, item) => demand * widths[item]);
    const partition = kinds.map(() => demands.map(() => 0));
    const room = kinds.map(() => 0);
    let wanted = area * random.between(1.05, 1.4);
    for (const kind of random.shuffled(range(kinds.length))) {
      if (wanted <= 0) break;
      const { width, length, available } = kinds[kind];
      room[kind] = Math.min(available, Math.ceil((area * random.fraction()) / (width * length))) * width * length;
      wanted -= room[kind];
    }
    demands.forEach((demand, item) => {
      for (let left = demand; left > 0; ) {
        const weights = kinds.map(({ width }, kind) => (width >= widths[item] ? Math.max(1e-9, room[kind]) : 0));
        const kind = random.weighted(weights);
        // At most some hundreds of deals an item, however large its demand.
        const length = Math.min(left, kinds[kind].length * Math.ceil(demand / kinds[kind].length / 200));
        partition[kind][item] += length;
        room[kind] -= length * widths[item];
        left -= length;
      }
    });
    return partition;
  }
}
