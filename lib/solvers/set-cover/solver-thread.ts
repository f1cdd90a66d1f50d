import { hostIslands } from '../search/islands';
import { GeneticIsland } from './genetic/island';
import { ThesisIsland } from './genetic/thesis';
import type { CoverMigrants, CoverNews, CoverSetup } from './standing';

hostIslands<CoverSetup, CoverMigrants, CoverNews>((setup, means) =>
  setup.method === 'thesis' ? new ThesisIsland(setup, means) : new GeneticIsland(setup, means),
);
