import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { ProductsScreen } from '@/components/products/products-screen';
import { can } from '@/lib/server/permissions';
import { products } from '@/lib/server/registers/products';

export const generateMetadata = titled('products');

export default async function ProductsPage(): Promise<ReactNode> {
  const actor = await pageActor('readOrders');
  return <ProductsScreen isEmpty={!(await products.hasAny())} canEdit={can(actor, 'editOrders')} />;
}
