import { hostIslands } from '../search/islands';
import { BasinHoppingIsland } from './basin-hopping';
import { GeneticIsland } from './genetic/island';
import { ThesisIsland } from './genetic/thesis';
import { scaled, spacingOf } from './geometry';
import { type ClusterNews, type ClusterSetup, Landscape } from './landscape';
import type { Minimum } from './minima';
import type { Point } from './problem';

/** A start in other units, or made for another potential, is scaled to this one's bond. A soft potential's own minima are compressed. */
function inUnitsOf({ law }: Landscape, start: Point[]): Point[] {
  if (start.length < 2) return start;
  const ratio = spacingOf(start) / law.bond;
  const mostCompressed = law.rho > 0 ? Math.min(0.93, 1 - 4 / law.rho ** 2) : 0.93;
  return ratio > mostCompressed && ratio < 1.03 ? start : start.map((atom) => scaled(atom, 1 / ratio));
}

hostIslands<ClusterSetup, Minimum[], ClusterNews>((setup, means) => {
  const landscape = new Landscape(setup, means);
  const starts = setup.starts.map((start) => inUnitsOf(landscape, start));
  switch (setup.method) {
    case 'ga':
      return new GeneticIsland(landscape, starts);
    case 'thesis':
      return new ThesisIsland(landscape, starts, setup.target > -Infinity);
    case 'basin-hopping':
      return new BasinHoppingIsland(landscape, starts);
  }
});
