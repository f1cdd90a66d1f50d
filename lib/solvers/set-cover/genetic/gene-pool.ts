import { range, sum } from '@/lib/numbers';
import type { Random } from '../../search/random';

const MOST_GAINED = 10;

/** How many members have each gene at 1, and the thesis's two operators, which both work from those shares. */
export class GenePool {
  private readonly ones: Int32Array;
  /** How many genes have each count of ones. */
  private readonly tally: Int32Array;
  /** 1 / H for each count of ones. */
  private readonly certainty: number[];

  constructor(
    genes: number,
    private readonly members: number,
  ) {
    this.ones = new Int32Array(genes);
    this.tally = new Int32Array(members + 1);
    this.tally[0] = genes;
    // Where all agree the entropy is 0, so it is floored as if half a member dissented.
    this.certainty = range(members + 1).map((count) => {
      const share = Math.max(0.5, Math.min(count, members - count)) / members;
      return -1 / (share * Math.log(share) + (1 - share) * Math.log(1 - share));
    });
  }

  count(genes: number[], change: 1 | -1): void {
    for (const gene of genes) {
      this.tally[this.ones[gene]]--;
      this.ones[gene] += change;
      this.tally[this.ones[gene]]++;
    }
  }

  /** Where the parents differ, the first one's bit v wins if w₁ × pᵥ > w₂ × p₁₋ᵥ. */
  crossover(first: number[], firstWeight: number, second: number[], secondWeight: number): Set<number> {
    const { ones, members } = this;
    const [firsts, seconds] = [new Set(first), new Set(second)];
    return new Set([
      ...first.filter((gene) => seconds.has(gene) || firstWeight * ones[gene] > secondWeight * (members - ones[gene])),
      ...second.filter(
        (gene) => !firsts.has(gene) && firstWeight * (members - ones[gene]) <= secondWeight * ones[gene],
      ),
    ]);
  }

  /**
   * A gene is a candidate if its chance, in proportion to 1 / H, is above 1 / n, and it only goes from the majority's
   * value to the minority's. The flips are limited each way apart, or the few ones would be lost among the zeros.
   */
  mutate(genes: Set<number>, random: Random): void {
    const { ones, certainty, members } = this;
    const mean = sum(this.tally, (count, at) => count * certainty[at]) / ones.length;
    const isDrawn = (gene: number): boolean =>
      certainty[ones[gene]] >= mean * (1 - 1e-12) && random.chance(certainty[ones[gene]] / certainty[0]);
    const settled = [...genes].filter((gene) => 2 * ones[gene] > members && isDrawn(gene));
    for (let left = random.below(genes.size / 2 + 1); left > 0 && settled.length > 0; left--)
      genes.delete(random.pick(settled));
    for (let left = random.below(MOST_GAINED + 1); left > 0; left--) {
      const gene = random.below(ones.length);
      if (2 * ones[gene] < members && isDrawn(gene)) genes.add(gene);
    }
  }
}
