import { sum } from '@/lib/numbers';
import { addPoint } from '../search/history';
import type { Mainland } from '../search/islands';
import { centred, sortedBy } from './geometry';
import type { ClusterNews, ClusterSetup } from './landscape';
import { Lowest, type Minimum, SAME_ENERGY } from './minima';
import type { ClusterMinimum, ClusterProgressPoint, ClusterResult } from './problem';
import { verifyCluster } from './verify';

const ELITE_SIZE = 12;

/** What the islands have found between them. */
export class Findings implements Mainland<Minimum[], ClusterNews> {
  private readonly started = performance.now();
  private readonly family: Lowest<Minimum>;
  private readonly leaders = new Map<string, Minimum>();
  private readonly latest = new Map<number, ClusterNews>();
  private readonly verified = new WeakMap<Minimum, ClusterMinimum>();
  private readonly history: ClusterProgressPoint[] = [];

  constructor(
    private readonly setup: ClusterSetup,
    private readonly onChange: () => void,
  ) {
    this.family = new Lowest(setup.familySize);
  }

  get done(): boolean {
    return this.lowestEnergy <= this.setup.target;
  }

  absorb(news: ClusterNews, island: number): void {
    const record = this.lowestEnergy;
    this.latest.set(island, news);
    for (const minimum of news.minima) {
      this.family.offer(minimum);
      if (minimum.energy < (this.leaders.get(minimum.niche)?.energy ?? Infinity) - SAME_ENERGY)
        this.leaders.set(minimum.niche, minimum);
    }
    if (this.lowestEnergy < record) addPoint(this.history, this.now);
    if (this.lowestEnergy < Infinity) this.onChange();
  }

  migrants(): Minimum[] {
    return sortedBy([...this.leaders.values()], ({ energy }) => energy).slice(0, ELITE_SIZE);
  }

  result(): ClusterResult {
    const family = this.family.members.map((minimum) => this.verify(minimum));
    const { now, history } = this;
    return {
      method: this.setup.method,
      energy: family[0].energy,
      coordinates: family[0].coordinates,
      relaxations: now.relaxations,
      evaluations: sum(this.latest.values(), ({ evaluations }) => evaluations),
      relaxationsToBest: history[history.length - 1].relaxations,
      seconds: now.seconds,
      family,
      elite: this.migrants().map(({ atoms }) => centred(atoms)),
      history: [...history, now],
    };
  }

  private get lowestEnergy(): number {
    return this.family.members[0]?.energy ?? Infinity;
  }

  private get now(): ClusterProgressPoint {
    return {
      seconds: (performance.now() - this.started) / 1000,
      relaxations: sum(this.latest.values(), ({ relaxations }) => relaxations),
      energy: this.lowestEnergy,
    };
  }

  private verify(minimum: Minimum): ClusterMinimum {
    const known = this.verified.get(minimum);
    if (known) return known;
    const coordinates = centred(minimum.atoms);
    const checked = {
      ...verifyCluster(this.setup.problem, coordinates, minimum.energy),
      coordinates,
      motif: minimum.motif,
    };
    this.verified.set(minimum, checked);
    return checked;
  }
}
