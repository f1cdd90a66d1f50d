import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { OrdersScreen } from '@/components/orders/orders-screen';
import { can } from '@/lib/server/permissions';
import { coils } from '@/lib/server/registers/coils';
import { orders } from '@/lib/server/registers/orders';
import { getRules } from '@/lib/server/settings';
import { loadDemoMill } from '../actions';

export const generateMetadata = titled('orders');

export default async function OrdersPage(): Promise<ReactNode> {
  const actor = await pageActor('readOrders');
  const [hasOrders, hasCoils, rules] = await Promise.all([orders.hasAny(), coils.hasAny(), getRules()]);
  return (
    <OrdersScreen
      isEmpty={!hasOrders}
      hasCoils={hasCoils}
      tubeMillLossPercent={rules.tubeMillLossPercent}
      canEdit={can(actor, 'editOrders')}
      planning={can(actor, 'editPlans') ? { chooseMethod: can(actor, 'chooseMethod') } : undefined}
      loadDemo={can(actor, 'manageDemo') && !hasCoils ? loadDemoMill : undefined}
    />
  );
}
