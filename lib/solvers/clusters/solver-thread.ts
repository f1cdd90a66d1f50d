import { hostIslands } from '../search/islands';
import { BasinHoppingIsland } from './basin-hopping';
import { fitted } from './fitted';
import { GeneticIsland } from './genetic/island';
import { ThesisIsland } from './genetic/thesis';
import { type ClusterNews, type ClusterSetup, Landscape } from './landscape';
import type { Minimum } from './minima';

hostIslands<ClusterSetup, Minimum[], ClusterNews>((setup, means) => {
  const landscape = new Landscape(setup, means);
  const starts = setup.starts.map((start) => fitted(start, landscape.law));
  switch (setup.method) {
    case 'ga':
      return new GeneticIsland(landscape, starts);
    case 'thesis':
      return new ThesisIsland(landscape, starts, setup.target > -Infinity);
    case 'basin-hopping':
      return new BasinHoppingIsland(landscape, starts);
  }
});
