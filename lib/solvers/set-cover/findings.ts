import { addPoint } from '../search/history';
import type { Mainland } from '../search/islands';
import type { Model } from './model';
import { type Cover, compareCovers } from './part';
import type { CoverMethod, CoverProblem, CoverProgressPoint, CoverResult } from './problem';
import { withoutRedundant } from './repair';
import type { CoverMigrants, CoverNews } from './standing';
import { verifyCover } from './verify';

const ELITE_SIZE = 8;

/** What the islands have found between them. */
export class Findings implements Mainland<CoverMigrants, CoverNews> {
  private elite: Cover[] = [];
  private bound = 0;
  private readonly children = new Map<number, number>();
  private readonly history: CoverProgressPoint[] = [];

  constructor(
    private readonly problem: CoverProblem,
    private readonly model: Model,
    private readonly run: { method: CoverMethod; target: number; started: number },
    private readonly onChange: () => void,
  ) {}

  get done(): boolean {
    return this.cost <= Math.max(this.bound, this.run.target);
  }

  absorb({ covers, bound, children }: CoverNews, island: number): void {
    const [costBefore, boundBefore] = [this.cost, this.bound];
    this.elite = [...this.elite, ...covers]
      .sort(compareCovers)
      .filter((cover, at, all) => at === 0 || compareCovers(cover, all[at - 1]) !== 0)
      .slice(0, ELITE_SIZE);
    this.bound = Math.max(this.bound, bound);
    this.children.set(island, children);
    if (this.cost < costBefore || this.bound > boundBefore) addPoint(this.history, this.now);
    this.onChange();
  }

  migrants(): CoverMigrants {
    return { covers: this.elite.slice(0, 1), bound: this.bound };
  }

  result(): CoverResult {
    const { problem, now } = this;
    const elite = this.elite.map(({ ids }) =>
      withoutRedundant(problem, [...ids, ...this.model.free])
        .map((id) => id + 1)
        .sort((a, b) => a - b),
    );
    const [columns] = elite;
    const { cost, coverage } = verifyCover(problem, columns);
    if (Math.abs(cost - now.cost) > 1e-6 * cost) throw new Error(`The cover costs ${cost}, not ${now.cost} as claimed`);
    if (this.bound > this.cost) throw new Error('The lower bound is above the cost of a verified cover');
    const proven = this.bound === this.cost;
    return {
      status: proven ? 'optimal' : 'feasible',
      method: this.run.method,
      cost,
      lowerBound: proven ? cost : now.lowerBound,
      columns,
      sets: columns.map((column) => ({
        column,
        name: problem.columnNames?.[column - 1] ?? String(column),
        cost: problem.costs[column - 1],
        size: problem.starts[column] - problem.starts[column - 1],
      })),
      coverage,
      children: [...this.children.values()].reduce((total, count) => total + count, 0),
      seconds: now.seconds,
      elite,
      history: [...this.history, now],
    };
  }

  private get cost(): number {
    return this.elite[0]?.cost ?? Infinity;
  }

  private get now(): CoverProgressPoint {
    const seconds = (performance.now() - this.run.started) / 1000;
    return { seconds, cost: this.model.toCost(this.cost), lowerBound: this.model.toCost(this.bound) };
  }
}
