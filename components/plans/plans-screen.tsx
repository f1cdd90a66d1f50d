'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useMemo } from 'react';
import { yieldOf } from '@/lib/mill/steel-balance';
import { isActive, type PlanHeader, type PlanSummary } from '@/lib/server/plans/views';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { Grid, type GridColumn } from '../ui/grid';
import { PageHeader } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { PlanStatus, statusOf } from './plan-status';

const REFRESH_MS = 2000;

export function PlansScreen({ plans, canPlan }: { plans: PlanHeader[]; canPlan: boolean }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const anyActive = plans.some(isActive);
  useEffect(() => {
    const timer = anyActive ? setInterval(router.refresh, REFRESH_MS) : undefined;
    return () => clearInterval(timer);
  }, [anyActive, router]);

  const columns = useMemo((): GridColumn<PlanHeader>[] => {
    const figure = (
      header: string,
      width: number,
      of: (summary: PlanSummary) => number,
      show: (value: number, summary: PlanSummary) => string,
    ): GridColumn<PlanHeader> => ({
      header,
      width,
      numeric: true,
      value: ({ summary }) => summary && of(summary),
      cell: ({ summary }) => summary && show(of(summary), summary),
    });
    return [
      {
        header: t('pages.plan'),
        width: 85,
        value: (plan) => plan.number,
        cell: ({ id, number }) => (
          <Link href={`/plans/${id}`} prefetch={false} className="font-medium text-accent hover:underline">
            {t('plan.title', { number })}
          </Link>
        ),
      },
      { header: t('common.status'), width: 185, value: statusOf, cell: (plan) => <PlanStatus plan={plan} /> },
      {
        header: t('plans.created'),
        width: 150,
        value: (plan) => plan.createdAt,
        cell: (plan) => q.moment(plan.createdAt),
      },
      { header: t('plans.by'), width: 120, value: (plan) => plan.createdBy },
      { header: t('plan.goal'), width: 115, value: (plan) => t(`goals.${plan.goal}`) },
      { header: t('pages.orders'), width: 65, numeric: true, value: (plan) => plan.orderCount },
      figure(
        t('pages.coils'),
        55,
        (summary) => summary.coilCount,
        (count) => q.number(count),
      ),
      figure(
        t('plan.setups'),
        70,
        (summary) => summary.setups,
        (count) => q.number(count),
      ),
      figure(t('steel.consumedKg'), 95, (summary) => summary.steel.consumedKg, q.tonnes),
      figure(t('plan.yield'), 75, (summary) => yieldOf(summary.steel), q.percent),
      figure(
        t('plan.netCost'),
        105,
        (summary) => summary.netCost,
        (cost, { currency }) => q.money(cost, currency),
      ),
    ];
  }, [t, q]);

  const newPlan = canPlan && (
    <ButtonLink look="primary" href="/orders">
      {t('plans.new')}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={t('pages.plans')}>{plans.length > 0 && newPlan}</PageHeader>
      {plans.length > 0 ? (
        <Grid label={t('pages.plans')} rows={plans} columns={columns} />
      ) : (
        <EmptyState title={t('plans.empty')} text={t(canPlan ? 'plans.emptyText' : 'plans.emptyReadOnly')}>
          {newPlan}
        </EmptyState>
      )}
    </>
  );
}
