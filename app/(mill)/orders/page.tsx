import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { OrdersScreen } from '@/components/orders/orders-screen';
import { coils } from '@/lib/server/coils';
import { orders } from '@/lib/server/orders';
import { can } from '@/lib/server/permissions';
import { loadDemoMill } from '../actions';
import { planOrders } from '../plans/actions';
import { deleteOrders, saveOrder } from './actions';

export const generateMetadata = titled('orders');

export default async function OrdersPage(): Promise<ReactNode> {
  const actor = await pageActor('readOrders');
  const [rows, hasCoils] = await Promise.all([orders.list(), coils.hasAny()]);
  return (
    <OrdersScreen
      orders={rows}
      hasCoils={hasCoils}
      editing={can(actor, 'editOrders') ? { save: saveOrder, remove: deleteOrders } : undefined}
      planning={can(actor, 'editPlans') ? { start: planOrders, chooseMethod: can(actor, 'chooseMethod') } : undefined}
      loadDemo={can(actor, 'manageDemo') && !hasCoils ? loadDemoMill : undefined}
    />
  );
}
