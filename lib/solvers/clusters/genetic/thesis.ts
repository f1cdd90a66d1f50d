import { range, sum } from '@/lib/numbers';
import type { Island } from '../../search/islands';
import { centreOf, isClearOf, moved, ORIGIN, randomDirection, sortedBy, squaredDistance } from '../geometry';
import type { Landscape } from '../landscape';
import { Lowest, type Minimum } from '../minima';
import type { Point } from '../problem';
import { cutAndSplice, twisted } from './variation';

type Individual = Pick<Minimum, 'energy' | 'atoms'>;

const POPULATION = 30;
/** In bonds. */
const LEAST_DISTANCE = 0.7;
/** The mean energy has stalled when it falls by less than this in each of `STALLED_GENERATIONS` generations. */
const STALL = 1e-4;
const STALLED_GENERATIONS = 5;
/** With no smaller cluster given, the method makes its own: briefly at each of a ladder of sizes. */
const RUNG_RATIO = 0.75;
const RUNG_GENERATIONS = 5;

/** The algorithm as published, with a real generation to each call. */
export class ThesisIsland implements Island<Minimum[]> {
  private population = new Lowest<Individual>(POPULATION);
  private seeds: Point[][] = [];
  private lastFall = Infinity;
  private stalledFor = 0;

  /** With `restarts`, a stalled population is followed by a new one. */
  constructor(
    private readonly landscape: Landscape,
    private readonly starts: Point[][],
    private readonly restarts: boolean,
  ) {}

  advance(migrants: Minimum[]): boolean {
    const { landscape } = this;
    if (this.population.members.length === 0) this.found();
    // After a restart, migrants would only lead back to where the last population stalled.
    else if (!this.restarts && migrants.length > 0) this.population.offer(migrants[0]);
    this.breed();
    landscape.report();
    if (this.stalledFor < STALLED_GENERATIONS) return !landscape.finished;
    this.population = new Lowest(POPULATION);
    return this.restarts && !landscape.finished;
  }

  private found(): void {
    const { landscape, starts } = this;
    if (starts.length > 0) {
      this.seeds = starts;
    } else {
      // There must be an answer of full size, however early the search is stopped.
      if (this.seeds.length === 0) landscape.relax(this.grown([ORIGIN], landscape.size));
      this.seeds = [[ORIGIN]];
      for (const size of ladderTo(landscape.size)) {
        this.populate(size);
        for (let generation = 0; generation < RUNG_GENERATIONS; generation++) this.breed();
        if (landscape.finished) return;
        this.seeds = this.population.members.slice(0, 1).map(({ atoms }) => atoms);
      }
    }
    this.populate(landscape.size);
  }

  private populate(size: number): void {
    this.population = new Lowest(POPULATION);
    this.lastFall = Infinity;
    this.stalledFor = 0;
    for (let index = 0; index < POPULATION && !this.landscape.finished; index++)
      this.admit(this.grown(this.seeds[index % this.seeds.length], size));
  }

  /** Splits random atoms in two, wherever that leaves no pair too close. A seed that is too large loses its outermost. */
  private grown(seed: Point[], size: number): Point[] {
    const { random, law } = this.landscape;
    const least = LEAST_DISTANCE * law.bond;
    const centre = centreOf(seed);
    let atoms = sortedBy(seed, (atom) => squaredDistance(atom, centre)).slice(0, size);
    while (atoms.length < size) {
      const split = random.below(atoms.length);
      const direction = randomDirection(random);
      const halves = [-0.5, 0.5].map((side) => moved(atoms[split], side * least, direction));
      const bud = moved(atoms[split], least, direction);
      const others = atoms.toSpliced(split, 1);
      if (halves.every((half) => isClearOf(half, others, least))) atoms = [...others, ...halves];
      // Among packed atoms neither half has room to move inward, so one stays and the other moves all the way.
      else if (isClearOf(bud, others, least)) atoms.push(bud);
    }
    return atoms;
  }

  private breed(): void {
    const { landscape } = this;
    const { random, law } = landscape;
    const parents = [...this.population.members];
    if (parents.length === 0) return;
    const least = LEAST_DISTANCE * law.bond;
    const before = this.meanEnergy;
    const tournament = (): Point[] => parents[Math.min(...range(2).map(() => random.below(parents.length)))].atoms;
    for (let pair = 0; pair < POPULATION / 2; pair++)
      for (const child of cutAndSplice(tournament(), tournament(), least, random))
        if (!landscape.finished) this.admit(child);
    // From one in ten while the mean falls by whole bonds, to nearly all once it barely moves.
    const mutationChance = 0.1 + 0.8 / (1 + 10 * this.lastFall);
    for (const { atoms } of parents)
      if (random.chance(mutationChance) && !landscape.finished) this.admit(twisted(atoms, least, random));
    this.lastFall = Math.abs(before - this.meanEnergy);
    this.stalledFor = this.lastFall < STALL ? this.stalledFor + 1 : 0;
  }

  private admit(atoms: Point[]): void {
    this.population.offer(this.landscape.relax(atoms, this.population.cutoff));
  }

  private get meanEnergy(): number {
    const { members } = this.population;
    return sum(members, ({ energy }) => energy) / members.length;
  }
}

/** Rising sizes below `size`. */
function ladderTo(size: number): number[] {
  const below = Math.floor(size * RUNG_RATIO);
  return below < 8 ? [] : [...ladderTo(below), below];
}
