import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { PlansScreen } from '@/components/plans/plans-screen';
import { can } from '@/lib/server/permissions';
import { planList } from '@/lib/server/plans/plans';

export const generateMetadata = titled('plans');

export default async function PlansPage(): Promise<ReactNode> {
  const actor = await pageActor('readPlans');
  const { total } = await planList.page({ limit: '0' });
  return <PlansScreen isEmpty={total === 0} canPlan={can(actor, 'editPlans')} />;
}
