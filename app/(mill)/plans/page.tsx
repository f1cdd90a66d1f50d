import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { PlansScreen } from '@/components/plans/plans-screen';
import { can } from '@/lib/server/permissions';
import { listPlans } from '@/lib/server/plans/plans';

export const generateMetadata = titled('plans');

export default async function PlansPage(): Promise<ReactNode> {
  const actor = await pageActor('readPlans');
  return <PlansScreen plans={await listPlans()} canPlan={can(actor, 'editPlans')} />;
}
