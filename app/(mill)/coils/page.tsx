import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { CoilsScreen } from '@/components/coils/coils-screen';
import { coils } from '@/lib/server/coils';
import { orders } from '@/lib/server/orders';
import { can } from '@/lib/server/permissions';
import { getRules } from '@/lib/server/settings';
import { loadDemoMill } from '../actions';
import { deleteCoils, saveCoil } from './actions';

export const generateMetadata = titled('coils');

export default async function CoilsPage(): Promise<ReactNode> {
  const actor = await pageActor('readCoils');
  const [rows, rules, hasOrders] = await Promise.all([coils.list(), getRules(), orders.hasAny()]);
  return (
    <CoilsScreen
      coils={rows}
      rules={rules}
      editing={can(actor, 'editCoils') ? { save: saveCoil, remove: deleteCoils } : undefined}
      loadDemo={can(actor, 'manageDemo') && !hasOrders ? loadDemoMill : undefined}
    />
  );
}
