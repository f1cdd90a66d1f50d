import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { PlanScreen } from '@/components/plans/plan-screen';
import { can } from '@/lib/server/permissions';
import { findPlan } from '@/lib/server/plans/plans';

export const generateMetadata = titled('plan');

export default async function PlanPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const actor = await pageActor('readPlans');
  const plan = (await findPlan((await params).id)) ?? notFound();
  return <PlanScreen key={plan.id} initial={plan} canEdit={can(actor, 'editPlans')} />;
}
