import type { Island } from '../search/islands';
import { randomBall, shaken } from './geometry';
import type { Relaxed } from './kernel';
import type { Landscape } from './landscape';
import { Surface } from './lattice/surface';
import { type Minimum, SAME_ENERGY } from './minima';
import type { Point } from './problem';

const GENERATION_WORK = 200_000;
/** The most that a hop moves one coordinate, in bonds. */
const HOP = 0.41;
/** Failed hops in a row, for each atom, before a walk is given up. */
const PATIENCE = 5;

/**
 * Monotonic basin hopping (Leary): shake every atom, relax, and keep the result only if it is lower. A walk that has
 * stopped improving is at the bottom of its funnel, and a new one starts from random atoms. Walks take no migrants.
 */
export class BasinHoppingIsland implements Island<Minimum[]> {
  private current?: Relaxed;
  private failures = 0;
  private readonly starts: Point[][];

  constructor(
    private readonly landscape: Landscape,
    starts: Point[][],
  ) {
    this.starts = [...starts];
  }

  advance(): boolean {
    const { landscape } = this;
    for (const isSpent = landscape.allow(GENERATION_WORK); !isSpent(); ) this.hop();
    landscape.report();
    return !landscape.finished;
  }

  private hop(): void {
    const { landscape, current } = this;
    const { size, law, random } = landscape;
    if (!current || this.failures >= PATIENCE * size) {
      const start = this.starts.shift();
      this.current = landscape.relax(
        start ? new Surface(landscape).resized(start, size) : randomBall(size, law.bond, random),
      );
      this.failures = 0;
      return;
    }
    const shake = (atom: Point): Point => shaken(atom, HOP * law.bond, random);
    const next = landscape.relax(current.atoms.map(shake), current.energy);
    if (next.energy < current.energy - SAME_ENERGY) {
      this.current = next;
      this.failures = 0;
    } else {
      this.failures++;
    }
  }
}
