import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { CartesianGrid, Legend, Line, LineChart, Tooltip, XAxis, YAxis } from 'recharts';
import type { ReportText } from '@/lib/files/documents/report-text';
import { type Report, TREND_LINES, TREND_MEASURES, type TrendMeasure, trendOf } from '@/lib/mill/report';
import { Button } from '../ui/button';
import { AXIS, TOOLTIP } from '../ui/chart-style';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';
import { TextLink } from '../ui/text-link';
import { drillAddress } from './drill-address';

/** They differ in dash too, so that they tell apart without colour. */
const STROKES = {
  plans: { stroke: 'var(--color-accent)', strokeWidth: 2.5 },
  baseline: { stroke: 'var(--color-bad)', strokeWidth: 1.5, strokeDasharray: '6 3' },
  bound: { stroke: 'var(--color-good)', strokeWidth: 1.5, strokeDasharray: '2 3' },
  historical: { stroke: 'var(--color-muted)', strokeWidth: 1, strokeDasharray: '10 3 2 3' },
};
const MOST_DOTS = 60;

export function TrendPanel({ report, text }: { report: Report; text: ReportText }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const [measure, setMeasure] = useState<TrendMeasure>('scrap');
  const { trend, filter, historicalScrapPercent } = report;
  const historical = measure === 'scrap' && historicalScrapPercent !== null ? historicalScrapPercent / 100 : undefined;
  const points = trend.map((part) => ({ name: text.part(part), historical, ...trendOf(part, measure) }));
  const addressOf = ({ from, to }: (typeof trend)[number]): string => drillAddress(filter, 'plans', { from, to });
  const whole = trendOf(report.now, measure);
  const between = (high: number | null, low: number | null): string => q.fixed(100 * ((high ?? 0) - (low ?? 0)), 2);
  const switcher = TREND_MEASURES.map((name) => (
    <Button
      key={name}
      look="quiet"
      aria-pressed={name === measure}
      onClick={() => setMeasure(name)}
      className="h-7! aria-pressed:bg-accent-soft aria-pressed:text-accent"
    >
      {t(`report.measures.${name}`)}
    </Button>
  ));
  return (
    <Panel title={t('report.trend')} note={switcher} className="break-inside-avoid">
      <p>
        {t('report.gained', { gained: between(whole.baseline, whole.plans), left: between(whole.plans, whole.bound) })}
      </p>
      <LineChart
        responsive
        data={points}
        style={{ width: '100%', height: 280, cursor: 'pointer' }}
        margin={{ top: 8, right: 24 }}
        accessibilityLayer={false}
        onClick={({ activeIndex }) =>
          activeIndex !== null && activeIndex !== undefined && router.push(addressOf(trend[Number(activeIndex)]))
        }
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis dataKey="name" {...AXIS} minTickGap={24} padding={{ left: 16, right: 16 }} />
        <YAxis {...AXIS} tickFormatter={q.percent} domain={[0, 'auto']} />
        <Tooltip {...TOOLTIP} formatter={(value) => q.percent(Number(value))} />
        <Legend iconType="plainline" itemSorter={null} />
        {[...TREND_LINES, ...(historical === undefined ? [] : (['historical'] as const))].map((line) => (
          <Line
            key={line}
            dataKey={line}
            name={t(`report.lines.${line}`)}
            {...STROKES[line]}
            dot={line !== 'historical' && points.length <= MOST_DOTS && { r: 2, strokeDasharray: '' }}
            connectNulls
            isAnimationActive={false}
          />
        ))}
      </LineChart>
      <p className="text-muted text-xs">{t('report.counted.trend')}</p>
      <details>
        <summary className="font-medium text-accent">{t('report.asTable')}</summary>
        <Table
          label={t('report.trend')}
          rows={trend.filter(({ plans }) => plans > 0)}
          rowKey={({ from }) => from}
          columns={[
            {
              header: t(`report.spans.${filter.by}`),
              cell: (part) => <TextLink href={addressOf(part)}>{text.part(part)}</TextLink>,
            },
            { header: t('report.figures.slit'), numeric: true, cell: ({ consumedKg }) => q.tonnes(consumedKg) },
            ...TREND_LINES.map((line) => ({
              header: t(`report.lines.${line}`),
              numeric: true,
              cell: (part: (typeof trend)[number]) => text.value('percent', trendOf(part, measure)[line]),
            })),
            {
              header: t('report.figures.scrapAvoided'),
              numeric: true,
              cell: ({ scrapAvoidedKg }) => q.tonnes(scrapAvoidedKg),
            },
            {
              header: t('report.figures.costSaved'),
              numeric: true,
              cell: ({ netCostSaved }) => text.value('money', netCostSaved),
            },
          ]}
        />
      </details>
    </Panel>
  );
}
