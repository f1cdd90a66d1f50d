'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { GOALS } from '@/lib/mill/plan';
import { yieldOf } from '@/lib/mill/steel-balance';
import { PLAN_STATUSES, type PlanHeader, type PlanSummary } from '@/lib/server/views/plans';
import type { GridColumn } from '../lists/columns';
import { ListView } from '../lists/list-view';
import { useColumns } from '../lists/use-columns';
import { useList } from '../lists/use-list';
import { useQuery } from '../lists/use-query';
import { useRefreshWhileActive } from '../lists/use-refresh';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { PageHeader } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { TextLink } from '../ui/text-link';
import { PlanStatus } from './plan-status';

export function PlansScreen({ isEmpty, canPlan }: { isEmpty: boolean; canPlan: boolean }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const column = useColumns();
  const [query, change] = useQuery();
  const list = useList<PlanHeader>('plans', query);
  useRefreshWhileActive(list);

  const figure = (header: string, width: number, show: (summary: PlanSummary) => string): GridColumn<PlanHeader> => ({
    name: header,
    header,
    width,
    numeric: true,
    cell: ({ summary }) => summary && show(summary),
  });
  const columns: GridColumn<PlanHeader>[] = [
    {
      name: 'number',
      header: t('pages.plan'),
      width: 80,
      entry: 'number',
      cell: ({ id, number }) => (
        <TextLink href={`/plans/${id}`} tabIndex={-1}>
          {t('plan.title', { number })}
        </TextLink>
      ),
    },
    {
      name: 'status',
      header: t('common.status'),
      width: 235,
      entry: PLAN_STATUSES.map((status) => [status, t(`statuses.${status}`)]),
      cell: (plan) => <PlanStatus plan={plan} />,
    },
    {
      name: 'createdAt',
      header: t('plans.created'),
      width: 150,
      entry: 'day',
      cell: ({ createdAt }) => q.moment(createdAt),
    },
    {
      ...column.text<PlanHeader>('createdBy', t('plans.by'), 120),
      cell: ({ createdBy, demo }) => (demo ? t('demo.label') : createdBy),
    },
    {
      name: 'goal',
      header: t('plan.goal'),
      width: 115,
      entry: GOALS.map((goal) => [goal, t(`goals.${goal}`)]),
      cell: ({ goal }) => t(`goals.${goal}`),
    },
    column.number('orderCount', t('pages.orders'), 65, q.number),
    figure(t('pages.coils'), 55, ({ coilCount }) => q.number(coilCount)),
    figure(t('plan.setups'), 70, ({ setups }) => q.number(setups)),
    figure(t('steel.consumedKg'), 95, ({ steel }) => q.tonnes(steel.consumedKg)),
    figure(t('plan.yield'), 75, ({ steel }) => q.percent(yieldOf(steel))),
    figure(t('plan.netCost'), 105, ({ netCost, currency }) => q.money(netCost, currency)),
  ];
  const newPlan = canPlan && (
    <ButtonLink look="primary" href="/orders">
      {t('plans.new')}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={t('pages.plans')}>{!isEmpty && newPlan}</PageHeader>
      {isEmpty ? (
        <EmptyState title={t('plans.empty')} text={t(canPlan ? 'plans.emptyText' : 'plans.emptyReadOnly')}>
          {newPlan}
        </EmptyState>
      ) : (
        <ListView label={t('pages.plans')} exportAs="plans" list={list} columns={columns} change={change} />
      )}
    </>
  );
}
