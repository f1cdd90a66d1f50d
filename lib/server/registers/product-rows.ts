import type { Product } from '@/lib/mill/product';
import type { Transaction } from '../db/client';
import type { Product as Row } from '../db/generated/client';

export function productOf({
  id,
  shape,
  size,
  grade,
  pieceLength,
  thicknessMicrons,
  stripWidthHundredths,
}: Row): Product {
  return {
    id,
    shape,
    size,
    thickness: thicknessMicrons / 1000,
    grade,
    stripWidth: stripWidthHundredths / 100,
    pieceLength,
  };
}

export async function allProducts(tx: Transaction): Promise<Product[]> {
  return (await tx.product.findMany({ orderBy: [{ demo: 'asc' }, { sortKey: 'asc' }] })).map(productOf);
}
