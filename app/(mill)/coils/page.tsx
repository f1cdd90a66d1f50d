import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { CoilsScreen } from '@/components/coils/coils-screen';
import { can } from '@/lib/server/permissions';
import { coils } from '@/lib/server/registers/coils';
import { orders } from '@/lib/server/registers/orders';
import { getRules } from '@/lib/server/settings';
import { loadDemoMill } from '../actions';

export const generateMetadata = titled('coils');

export default async function CoilsPage(): Promise<ReactNode> {
  const actor = await pageActor('readCoils');
  const [hasCoils, rules, hasOrders] = await Promise.all([coils.hasAny(), getRules(), orders.hasAny()]);
  return (
    <CoilsScreen
      isEmpty={!hasCoils}
      rules={rules}
      canEdit={can(actor, 'editCoils')}
      loadDemo={can(actor, 'manageDemo') && !hasOrders ? loadDemoMill : undefined}
    />
  );
}
