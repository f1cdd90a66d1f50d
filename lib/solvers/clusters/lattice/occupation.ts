import type { Effort } from '../../search/effort';
import type { Random } from '../../search/random';
import { squaredDistance } from '../geometry';
import { Lowest } from '../minima';
import type { PairLaw } from '../potential';
import type { Point } from '../problem';

/** Places for `count` atoms, around others that stay where they are. */
export interface Sites {
  /** The first `taken` are occupied at the start. */
  points: Point[];
  taken: number;
  count: number;
  fixed: Point[];
  /** The length of a bond among these points. */
  spacing: number;
}

export interface Filling {
  /** Estimated without relaxing, and only comparable among fillings of one lattice. */
  energy: number;
  atoms: Point[];
}

export interface Schedule {
  moves: number;
  /** In bonds. It falls from here to `COLDEST`. */
  temperature: number;
  /** How many of the best fillings to return. */
  keep: number;
}

const COLDEST = 0.08;
const CLASH = 3;
const TABLE_STEPS = 128;
const TABLE_END = 25 * TABLE_STEPS;
const NOISE_SIZE = 8192;

/** Chooses which sites to fill, by annealing on estimated energies. Many fillings cost less than one relaxation. */
export class Occupation {
  /** Pair energy by squared distance in bonds. */
  private readonly table = new Float32Array(TABLE_END + 1);
  /** Gumbel noise: the largest of value + T × noise is a draw with Boltzmann's weights. */
  private readonly noise = new Float32Array(2 * NOISE_SIZE);
  private pairs = new Float32Array(0);

  constructor(
    law: PairLaw,
    private readonly random: Random,
    private readonly effort: Effort,
  ) {
    for (let step = 0; step < TABLE_END; step++)
      this.table[step] = forgiving(law, Math.sqrt((step + 0.5) / TABLE_STEPS));
    for (let at = 0; at < this.noise.length; at++) this.noise[at] = -Math.log(-Math.log(random.between(1e-9, 1)));
  }

  /** The best fillings that differ in energy, best first, each with the fixed atoms included. */
  anneal(sites: Sites, { moves, temperature, keep }: Schedule): Filling[] {
    const { points, fixed, count } = sites;
    const size = points.length;
    const field = this.tabulate(sites);
    const { pairs } = this;
    // The occupied sites come first in this order.
    const order = Int32Array.from(points.keys());
    let filled = 0;
    let energy = 0;
    const exchange = (place: number, border: number, sign: number): void => {
      const site = order[place];
      order[place] = order[border];
      order[border] = site;
      energy += sign * field[site];
      filled += sign;
      addRow(field, pairs, site * size, sign);
    };
    const fill = (place: number): void => exchange(place, filled, 1);
    const vacate = (heat: number): void => exchange(this.draw(field, order, 0, filled, 1, heat), filled - 1, -1);

    while (filled < sites.taken) fill(filled);
    while (filled > count) vacate(0);
    while (filled < count) fill(this.draw(field, order, filled, size, -1, COLDEST));
    const best = new Lowest<{ energy: number; chosen: Int32Array }>(keep);
    for (let move = 0; ; move++) {
      const rounded = Math.round(energy * 1e3) / 1e3;
      if (best.wants(rounded)) best.offer({ energy: rounded, chosen: order.slice(0, count) });
      if (move >= moves || count === size) break;
      const heat = temperature + ((COLDEST - temperature) * move) / moves;
      vacate(heat);
      // The site just left is at the border, and is passed over so that every move changes something.
      fill(this.draw(field, order, filled + 1, size, -1, heat));
    }
    this.effort.add(size * (0.004 * (size / 2 + fixed.length) + 0.004 * (moves + count)));
    return best.members.map(({ energy, chosen }) => ({
      energy,
      atoms: [...fixed, ...Array.from(chosen, (site) => points[site])],
    }));
  }

  /** Fills `pairs`, and returns the energy that the fixed atoms give each site. */
  private tabulate({ points, fixed, spacing }: Sites): Float64Array {
    const size = points.length;
    if (this.pairs.length < size * size) this.pairs = new Float32Array(size * size);
    const { pairs, table } = this;
    const scale = TABLE_STEPS / (spacing * spacing);
    const field = new Float64Array(size);
    for (let site = 0; site < size; site++) {
      const point = points[site];
      pairs[site * size + site] = 0;
      for (let other = 0; other < site; other++) {
        const energy = table[Math.min(TABLE_END, squaredDistance(point, points[other]) * scale) | 0];
        pairs[site * size + other] = energy;
        pairs[other * size + site] = energy;
      }
      for (const atom of fixed) field[site] += table[Math.min(TABLE_END, squaredDistance(point, atom) * scale) | 0];
    }
    return field;
  }

  /** A place in `order`, the likelier the higher `sign` × its site's field. */
  private draw(field: Float64Array, order: Int32Array, from: number, to: number, sign: number, heat: number): number {
    const { noise } = this;
    const offset = this.random.below(NOISE_SIZE);
    let chosen = from;
    let highest = -Infinity;
    for (let place = from; place < to; place++) {
      const value = sign * field[order[place]] + heat * noise[offset + (place & (NOISE_SIZE - 1))];
      if (value > highest) {
        highest = value;
        chosen = place;
      }
    }
    return chosen;
  }
}

function addRow(field: Float64Array, pairs: Float32Array, start: number, sign: number): void {
  for (let site = 0; site < field.length; site++) field[site] += sign * pairs[start + site];
}

/** A pair's energy with the well widened, since relaxing will take up a small strain. The distance is in bonds. */
function forgiving(law: PairLaw, distance: number): number {
  const beyond = 1.35;
  const ramp = (from: number, to: number): number => Math.min(1, (distance - from) / (to - from));
  if (distance < 0.92) return -1 + (CLASH + 1) * ramp(0.92, 0.65) ** 2;
  if (distance < 1.07) return -1;
  if (distance < beyond) return -1 + (law.energyAt(beyond * law.bond) + 1) * ramp(1.07, beyond);
  return law.energyAt(distance * law.bond);
}
