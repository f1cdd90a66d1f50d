'use client';

import { ArrowDown, ArrowUp } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Fault } from '@/lib/faults';
import { ReportText } from '@/lib/files/documents/report-text';
import type { FigureName, Report } from '@/lib/mill/report';
import { withQuery } from '../api';
import { SteelPanel } from '../plans/steel-panel';
import { DownloadMenu } from '../ui/download-menu';
import { EmptyState } from '../ui/empty-state';
import { FaultList } from '../ui/faults';
import { type FigureCard, Figures } from '../ui/figures';
import { Notice } from '../ui/notice';
import { PageHeader } from '../ui/page';
import { useWording } from '../ui/quantities';
import { TextLink } from '../ui/text-link';
import { StockPanel, WastersPanel, WeighedPanel } from './detail-panels';
import { drillAddress } from './drill-address';
import { ReportFilters } from './report-filters';
import { TrendPanel } from './trend-panel';

/** In the order shown, each with the column that its plans are sorted by. */
const SORTED_BY: Record<FigureName, string> = {
  slit: 'consumedKg',
  yield: 'orderedKg',
  setupRate: 'setups',
  scrapAvoided: 'scrapAvoidedKg',
  steelSaved: 'steelSavedKg',
  costSaved: 'netCostSaved',
};

export function ReportScreen({ report, faults }: { report: Report; faults: Fault[] }): ReactNode {
  const t = useTranslations();
  const text = new ReportText(report, useWording());
  const { filter, now } = report;
  const isNarrowed = filter.grade !== undefined || filter.thickness !== undefined;
  const periodBefore = `${text.period(report.before)}, ${t('report.planCount', { count: report.before.plans })}`;
  const cardOf = (name: FigureName): FigureCard => {
    const { label, value, before, counted, rose, good } = text.figure(name);
    const Arrow = rose ? ArrowUp : ArrowDown;
    const change = (
      <span className={good === undefined ? undefined : good ? 'text-good' : 'text-bad'}>
        {rose !== undefined && <Arrow aria-hidden className="mr-0.5 inline size-3" />}
        {before}
      </span>
    );
    const link = (
      <TextLink
        href={drillAddress(filter, 'plans', { sort: `-${SORTED_BY[name]}` })}
        className="text-accent hover:underline"
      >
        {value}
      </TextLink>
    );
    return { label, value: link, notes: [change, counted] };
  };
  const offers = [
    { label: t('report.pdf'), path: withQuery('reports/files/report.pdf', { ...filter }) },
    { label: t('grid.formats.xlsx'), path: withQuery('reports/files/report.xlsx', { ...filter }) },
  ];
  return (
    <>
      <PageHeader
        title={t('report.title')}
        summary={`${text.scope()} · ${t('report.against', { period: periodBefore })}`}
      >
        {now.plans > 0 && <DownloadMenu label={t('grid.export')} offers={offers} />}
      </PageHeader>
      <FaultList faults={faults} title={t('report.badFilter')} />
      <ReportFilters report={report} />
      {now.plans === 0 ? (
        <EmptyState
          title={t(isNarrowed ? 'report.noMatch' : 'report.empty')}
          text={t(isNarrowed ? 'report.noMatchText' : 'report.emptyText')}
        />
      ) : (
        <>
          <Figures across={3} cards={(Object.keys(SORTED_BY) as FigureName[]).map(cardOf)} />
          <Notice tone="info">
            {[t('report.modelled'), t('report.countedWhen', { timeZone: report.timeZone }), ...text.caveats()].join(
              ' ',
            )}
          </Notice>
          <TrendPanel report={report} text={text} />
          <SteelPanel
            steel={now}
            title={t('report.whereWent')}
            link={(part, weight) => (
              <TextLink href={drillAddress(filter, 'plans', { sort: `-${part}` })}>{weight}</TextLink>
            )}
          />
          <WastersPanel report={report} text={text} />
          <div className="grid gap-4 md:grid-cols-2">
            <WeighedPanel report={report} text={text} />
            <StockPanel report={report} text={text} />
          </div>
        </>
      )}
    </>
  );
}
