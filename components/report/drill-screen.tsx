'use client';

import { ArrowLeft } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { SCRAP_PARTS } from '@/lib/mill/plan';
import type { ReportFilter } from '@/lib/mill/report';
import { DRILL_LISTS, type DrillItems, type DrillList } from '@/lib/server/views/report';
import { withQuery } from '../api';
import type { GridColumn } from '../lists/columns';
import { ListView } from '../lists/list-view';
import { useColumns } from '../lists/use-columns';
import { useList } from '../lists/use-list';
import { useQuery } from '../lists/use-query';
import { ButtonLink } from '../ui/button';
import { PageHeader } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { TextLink, TraceLink } from '../ui/text-link';
import { drillAddress } from './drill-address';

type Row = DrillItems['plans'] & DrillItems['coils'] & DrillItems['products'];
type Weight = Extract<keyof Row, `${string}Kg`>;

/** The rows that a report's figure is the sum of, with that sum below them. */
export function DrillScreen({
  list: name,
  filter,
  currency,
}: {
  list: DrillList;
  filter: ReportFilter;
  currency: string;
}): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const column = useColumns();
  const [query, change] = useQuery();
  const list = useList<Row>(`reports/${name}`, { ...query, from: filter.from, to: filter.to, data: filter.data });
  const weight = (part: Weight): GridColumn<Row> => column.number<Row>(part, t(`steel.${part}`), 96, q.kg);
  // A part of the steel that has no column of its own gets one when it is what the user came for.
  const asked = ([...SCRAP_PARTS, 'surplusKg', 'remnantKg'] as const).filter((part) => query.sort?.endsWith(part));
  const own: Record<DrillList, GridColumn<Row>[]> = {
    plans: [
      ...(['consumedKg', 'orderedKg', 'scrapKg', ...asked] as const).map(weight),
      column.number('setups', t('plan.setups'), 66, q.number),
      ...(['scrapAvoidedKg', 'steelSavedKg'] as const).map(weight),
      {
        ...column.number<Row>('netCostSaved', t('report.figures.costSaved'), 110, q.number),
        cell: (row) => (row.compared ? q.money(row.netCostSaved, row.currency) : t('report.notCompared')),
      },
      {
        name: 'coils',
        header: t('pages.coils'),
        width: 60,
        cell: ({ plan, grade, thickness }) => (
          <TextLink href={drillAddress(filter, 'coils', { plan, grade, thickness })} tabIndex={-1}>
            {t('pages.coils')}
          </TextLink>
        ),
      },
    ],
    coils: [
      {
        ...column.text<Row>('coil', t('fields.coil'), 150),
        cell: ({ coil }) => <TraceLink name={coil} tabIndex={-1} />,
      },
      column.number('width', t('fields.width'), 88, q.mm),
      ...(['consumedKg', 'orderedKg', 'surplusKg', 'remnantKg', 'scrapKg', 'weighedScrapKg'] as const).map(weight),
    ],
    products: [column.text('product', t('fields.product'), 150), weight('orderedKg'), weight('scrapKg')],
  };
  const columns: GridColumn<Row>[] = [
    {
      name: 'plan',
      header: t('pages.plan'),
      width: 76,
      entry: 'number',
      cell: ({ planId, plan }) => (
        <TextLink href={`/plans/${planId}`} tabIndex={-1}>
          {t('plan.title', { number: plan })}
        </TextLink>
      ),
    },
    {
      name: 'approvedAt',
      header: t('report.approved'),
      width: 160,
      entry: 'day',
      cell: ({ approvedAt }) => q.moment(approvedAt),
    },
    ...column.material<Row>().map((material) => ({ ...material, sortOnly: true })),
    ...own[name],
  ];
  const shownSum = (sum: string, value: number): string =>
    sum === 'netCostSaved' ? q.money(value, currency) : sum === 'setups' ? q.number(value) : q.tonnes(value);
  const scope = [
    `${q.day(filter.from)} – ${q.day(filter.to)}`,
    filter.grade,
    filter.thickness && q.mm(filter.thickness),
    query.weighed === 'yes' && t('report.onlyWeighed'),
    filter.data === 'demo' && t('demo.label'),
    name === 'plans' && t('report.rowsByGroup'),
  ];
  return (
    <>
      <PageHeader title={t(`report.drill.${name}`)} summary={scope.filter(Boolean).join(' · ')}>
        {DRILL_LISTS.filter((other) => other !== name).map((other) => (
          <ButtonLink key={other} look="quiet" href={drillAddress(filter, other, { plan: query.plan })}>
            {t(`report.drill.${other}`)}
          </ButtonLink>
        ))}
        <ButtonLink icon={ArrowLeft} href={withQuery('/report', { ...filter, by: undefined })}>
          {t('report.back')}
        </ButtonLink>
      </PageHeader>
      <ListView
        label={t(`report.drill.${name}`)}
        exportAs={`report-${name}`}
        list={list}
        columns={columns}
        change={change}
      />
      <section aria-label={t('report.totals')} className="shrink-0 rounded-lg border border-line bg-surface px-4 py-2">
        <dl className="flex flex-wrap gap-x-8 gap-y-1">
          {[
            [t('report.rows'), q.number(list.total ?? 0)],
            ...columns
              .filter((shown) => shown.name in list.sums)
              .map((shown) => [shown.header, shownSum(shown.name, list.sums[shown.name])]),
          ].map(([label, value]) => (
            <div key={label}>
              <dt className="text-muted text-xs">{label}</dt>
              <dd className="font-semibold tabular-nums">{value}</dd>
            </div>
          ))}
        </dl>
      </section>
    </>
  );
}
