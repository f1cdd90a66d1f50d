import { expect, test } from 'vitest';
import { range } from '@/lib/numbers';
import { Random } from '../../search/random';
import { GenePool } from './gene-pool';

/** Ten members, who hold only the first five genes. */
function pool() {
  const genePool = new GenePool(12, 10);
  const holders = [10, 10, 7, 5, 2];
  for (const member of range(10))
    genePool.count(
      range(5).filter((gene) => member < holders[gene]),
      1,
    );
  return genePool;
}

test('crossover keeps what is shared, and weighs each other gene by its share and its parent', () => {
  expect(pool().crossover([0, 2, 3], 1, [0, 4], 1)).toEqual(new Set([0, 2]));
  expect(pool().crossover([0, 2, 3], 1.1, [0, 4], 1)).toEqual(new Set([0, 2, 3]));
  expect(pool().crossover([0, 2, 3], 1, [0, 4], 5)).toEqual(new Set([0, 4]));
});

test('mutation flips only the genes of low entropy, away from the majority', () => {
  const random = new Random(1);
  const flipped = new Set<number>();
  for (const _ of range(200)) {
    const genes = new Set([0, 2, 3, 5]);
    pool().mutate(genes, random);
    for (const gene of range(12)) if (genes.has(gene) !== [0, 2, 3, 5].includes(gene)) flipped.add(gene);
  }
  expect(flipped).toEqual(new Set([0, 6, 7, 8, 9, 10, 11]));
});
