import { sum } from '@/lib/numbers';
import type { Effort } from '../../search/effort';
import type { Random } from '../../search/random';
import { markCore } from '../lagrangian/core';
import { pricingWork } from '../lagrangian/volume';
import { type Cover, columnsWith, coverOf, type Part, partOf } from '../part';
import { RowWeighting } from './row-weighting';

export interface Priced {
  part: Part;
  multipliers: Float64Array;
  reducedCosts: Float64Array;
}

export interface CoreChoice {
  /** Columns for each row. */
  depth: number;
  /** Ids that join the core whatever their reduced costs. */
  favoured: number[];
  /** Whether the search starts from the favoured columns. */
  warm: boolean;
}

/** Local search on a core of the columns with the lowest reduced costs. */
export class Climb {
  readonly search: RowWeighting;
  private readonly core: Part;

  constructor(
    { part, multipliers, reducedCosts }: Priced,
    { depth, favoured, warm }: CoreChoice,
    random: Random,
    effort: Effort,
  ) {
    const marks = new Uint8Array(part.costs.length);
    // The noise breaks ties, of which there are many when all costs are equal.
    const scores = new Float64Array(marks.length);
    for (let column = 0; column < scores.length; column++)
      scores[column] = reducedCosts[column] + 0.02 * part.costs[column] * random.fraction();
    markCore(part, scores, Math.round(depth), marks);
    for (const column of columnsWith(part, favoured)) marks[column] = 1;
    this.core = partOf(part, (column) => marks[column] === 1);
    effort.add(4 * pricingWork(part));

    // Rows start out about as heavy as their multipliers. The heavier they all are, the more slowly the search is
    // stirred by the weight that it adds, and a large problem needs that calm.
    const heft = random.logBetween(1, Math.max(30, part.rowCount / 30));
    const mean = sum(multipliers, (multiplier) => multiplier) / part.rowCount || 1;
    const weights = multipliers.map((multiplier) => Math.ceil(heft * (0.1 + (0.9 * multiplier) / mean)));
    this.search = new RowWeighting(this.core, weights, warm ? columnsWith(this.core, favoured) : [], random, effort);
  }

  get best(): Cover {
    return coverOf(this.core, this.search.best);
  }
}
