import type { Island } from '../../search/islands';
import { type Operator, Portfolio } from '../../search/portfolio';
import {
  centreOf,
  moved,
  randomBall,
  randomDirection,
  scaled,
  shaken,
  sortedBy,
  spacingOf,
  squaredDistance,
} from '../geometry';
import type { Landscape } from '../landscape';
import { LATTICES, LatticeStarts } from '../lattice/starts';
import { Surface } from '../lattice/surface';
import type { Minimum } from '../minima';
import type { Point } from '../problem';
import { structureOf } from '../structure';
import { Niches } from './niches';
import { cutAndSplice, twisted } from './variation';

const GENERATION_WORK = 200_000;
/** In bonds. */
const LEAST_DISTANCE = 0.6;

/** The default method. */
export class GeneticIsland implements Island<Minimum[]> {
  private readonly surface: Surface;
  private readonly lattices: LatticeStarts;
  private readonly population: Niches;
  private readonly founders: (() => Point[])[];
  private readonly operators: Portfolio;

  constructor(
    private readonly landscape: Landscape,
    starts: Point[][],
  ) {
    this.surface = new Surface(landscape);
    this.lattices = new LatticeStarts(landscape, this.surface);
    this.population = new Niches(0.15 * Math.cbrt(landscape.size), landscape.random);
    this.founders = [
      ...starts.map((start) => () => this.surface.resized(start, landscape.size)),
      ...[0.2, 1].flatMap((offCentre) => LATTICES.map((lattice) => () => this.lattices.cut(lattice, offCentre))),
    ];
    const { size, law, random, effort } = landscape;
    const operator = (share: number, operate: () => void): Operator => ({
      share,
      run: () => {
        operate();
        return this.population.takeGains();
      },
    });
    this.operators = new Portfolio(
      [
        operator(3, () => this.rearrange(this.population.parent())),
        operator(3, () => this.develop(this.lattices.cut(random.pick(LATTICES), 1))),
        operator(2, () => this.develop(this.lattices.cutEnlarged())),
        operator(3, () => this.develop(this.regrown())),
        operator(2, () => this.develop(this.spliced())),
        operator(2, () => this.develop(twisted(this.parentAtoms(), this.leastDistance, random))),
        operator(1.5, () => this.develop(this.stirred())),
        operator(1, () => this.develop(this.withAtomPushedIn())),
        operator(0.5, () => this.develop(randomBall(size, law.bond, random))),
      ],
      effort,
    );
  }

  advance(migrants: Minimum[]): boolean {
    const { landscape, population, operators } = this;
    for (const migrant of migrants) population.offer(migrant);
    population.takeNewLeaders();
    population.takeGains();
    for (const isSpent = landscape.allow(GENERATION_WORK); !isSpent(); ) {
      const founder = this.founders.shift();
      if (!founder && population.lowestEnergy < Infinity) {
        operators.runNext();
      } else {
        this.admit(founder?.() ?? this.lattices.cut('twinned', 1));
        population.takeGains();
      }
    }
    landscape.report(population.takeNewLeaders());
    return !landscape.finished;
  }

  private get leastDistance(): number {
    return LEAST_DISTANCE * this.landscape.law.bond;
  }

  private parentAtoms(): Point[] {
    return this.population.parent().atoms;
  }

  /** Relaxes a structure, and offers it to the population. */
  private admit(start: Point[]): Minimum | undefined {
    if (this.landscape.finished) return undefined;
    const { energy, atoms, converged } = this.landscape.relax(start);
    if (!converged) return undefined;
    const minimum = { energy, atoms, ...structureOf(atoms) };
    this.landscape.effort.add(atoms.length * (1 + 0.005 * atoms.length));
    this.population.offer(minimum);
    return minimum;
  }

  /** A child's surface is mostly in disorder, so it is rearranged for as long as that helps and leaves hope. */
  private develop(start: Point[]): void {
    const hope = (0.06 * Math.abs(this.population.lowestEnergy)) / Math.cbrt(this.landscape.size / 13);
    let child = this.admit(start);
    while (child && child.energy < this.population.lowestEnergy + hope) child = this.rearrange(child, 1);
  }

  /** Returns the best rearrangement, if that is better than the parent. */
  private rearrange(parent: Minimum, tries = 3): Minimum | undefined {
    const { size, random } = this.landscape;
    const loose = Math.min(size - 1, Math.ceil(random.logBetween(2, Math.max(2, 2 * size ** (2 / 3)))));
    let best: Minimum | undefined;
    for (const { atoms } of this.surface.rearrange(parent.atoms, loose, tries)) {
      const child = this.admit(atoms);
      if (child && child.energy < (best ?? parent).energy - 1e-4) best = child;
    }
    return best;
  }

  private spliced(): Point[] {
    return cutAndSplice(this.parentAtoms(), this.parentAtoms(), this.leastDistance, this.landscape.random)[0];
  }

  /** Shakes the atoms around a random one: a few, or all. */
  private stirred(): Point[] {
    const { size, random } = this.landscape;
    const parent = this.parentAtoms();
    const centre = random.pick(parent);
    const count = size * random.logBetween(0.1, 1.5);
    const reach = spacingOf(parent) * random.between(0.3, 0.5);
    return sortedBy(parent, (atom) => squaredDistance(atom, centre)).map((atom, rank) =>
      rank < count ? shaken(atom, reach, random) : atom,
    );
  }

  /** Keeps the atoms around a random point inside, and grows the rest again. That moves the skeleton off centre. */
  private regrown(): Point[] {
    const { size, random, law } = this.landscape;
    const parent = this.parentAtoms();
    const centre = moved(
      centreOf(parent),
      law.bond * random.between(0, 0.5 * Math.cbrt(size)),
      randomDirection(random),
    );
    const kept = Math.ceil(size * random.between(0.5, 0.9));
    return this.surface.resized(sortedBy(parent, (atom) => squaredDistance(atom, centre)).slice(0, kept), size);
  }

  /** Moves a loose atom into the interior, where a soft potential may have room that no surface site shows. */
  private withAtomPushedIn(): Point[] {
    const { random, law } = this.landscape;
    const rest = this.surface.loosestFirst(this.parentAtoms(), 2).slice(1);
    const host = random.below(rest.length);
    const half = scaled(randomDirection(random), 0.35 * law.bond);
    return [...rest.with(host, moved(rest[host], -1, half)), moved(rest[host], 1, half)];
  }
}
