'use client';

import { ArrowLeft } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { shorten } from '@/lib/faults';
import { materialKey } from '@/lib/mill/material';
import type { WidthsAdvice, WidthsChoice } from '@/lib/mill/widths/advice';
import { groupBy, sum } from '@/lib/numbers';
import type { WidthsJob } from '@/lib/server/views/jobs';
import { isActive } from '@/lib/server/views/runs';
import { ButtonLink } from '../ui/button';
import { AXIS, TOOLTIP } from '../ui/chart-style';
import { FaultList } from '../ui/faults';
import { Notice } from '../ui/notice';
import { PageHeader, Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { RunProgress } from '../ui/run-progress';
import { Table } from '../ui/table';
import { useLive } from '../use-live';

type Named = WidthsChoice & { name: string };

export function AdviceScreen({ initial }: { initial: WidthsJob }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { value: job, faults } = useLive(`widths/${initial.id}`, initial, isActive, 1000);
  const { request, advice, failure } = job;
  const facts = [
    t('plan.orders', { count: request.orderCount }),
    `${q.day(request.from)} – ${q.day(request.to)}`,
    job.createdBy,
    q.moment(job.createdAt),
    job.demo && t('demo.label'),
  ];
  const hasChoices = advice !== null && advice.choices.length > 0;
  return (
    <>
      <PageHeader title={t('widths.title')} summary={facts.filter(Boolean).join(' · ')}>
        <ButtonLink icon={ArrowLeft} href="/widths">
          {t('widths.back')}
        </ButtonLink>
      </PageHeader>
      <FaultList faults={[...faults, ...(failure ? [failure] : [])]} />
      {isActive(job) && (
        <RunProgress
          run={job}
          timeLimit={request.timeLimit}
          improving={
            advice ? t('widths.progress', { solved: advice.setsSolved, planned: advice.setsPlanned }) : undefined
          }
          stopPath={`widths/${job.id}/stop`}
        />
      )}
      {job.state === 'finished' && (job.stopped || !hasChoices) && (
        <Notice tone="warn">{t(hasChoices ? 'widths.stopped' : 'widths.nothing')}</Notice>
      )}
      {hasChoices && <Advice advice={advice} currency={request.currency} />}
    </>
  );
}

function Advice({ advice, currency }: { advice: WidthsAdvice; currency: string }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { choices, today, leftOut, problems, yearFactor } = advice;
  const money = (value: number): string => q.money(value, currency);
  const rows: Named[] = [
    ...choices.map((choice) => ({ ...choice, name: t('widths.count', { count: choice.count }) })),
    ...(today ? [{ ...today, name: t('widths.today') }] : []),
  ];
  const [picked, setPicked] = useState<string>();
  const shown = rows.find(({ name }) => name === picked) ?? rows[choices.length - 1];
  const chart = (key: 'netCost' | 'scrapKg', title: string, show: (value: number) => string): ReactNode => (
    <figure className="min-w-0">
      <figcaption className="font-medium text-muted text-xs">{title}</figcaption>
      <LineChart
        responsive
        data={choices}
        style={{ width: '100%', height: 230 }}
        margin={{ top: 16, right: 16 }}
        accessibilityLayer={false}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          dataKey="count"
          {...AXIS}
          padding={{ left: 24, right: 24 }}
          tickFormatter={(count) => t('widths.count', { count })}
        />
        <YAxis {...AXIS} width={95} domain={['auto', 'auto']} tickFormatter={show} />
        <Tooltip
          {...TOOLTIP}
          formatter={(value) => show(Number(value))}
          labelFormatter={(count) => t('widths.count', { count: Number(count) })}
        />
        {today && (
          <ReferenceLine
            y={today[key]}
            ifOverflow="extendDomain"
            stroke="var(--color-bad)"
            strokeDasharray="6 3"
            label={{ value: t('widths.today'), position: 'insideBottomLeft', fill: 'var(--color-bad)' }}
          />
        )}
        <Line dataKey={key} name={title} stroke="var(--color-accent)" strokeWidth={2.5} isAnimationActive={false} />
      </LineChart>
    </figure>
  );
  const groups = [...groupBy(shown.toBuy, materialKey).values()];
  const tonnesIn = (lots: WidthsChoice['toBuy'], width?: number): string => {
    const kg = sum(lots, (lot) => (width === undefined || lot.width === width ? lot.kg : 0));
    return kg > 0 ? q.tonnes(kg, 0) : '–';
  };
  return (
    <>
      {leftOut.length > 0 && (
        <Notice tone="warn">
          {t('widths.leftOut', { count: leftOut.length, names: shorten(leftOut.slice(0, 20).join(', ')) })}
        </Notice>
      )}
      <Panel title={t('widths.best')}>
        <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">
          {chart('netCost', t('widths.yearlyCost'), money)}
          {chart('scrapKg', t('widths.yearlyScrap'), (kg) => q.tonnes(kg, 0))}
        </div>
        <Table
          label={t('widths.best')}
          rows={rows}
          rowKey={({ name }) => name}
          rowClass={(row) => row === shown && 'bg-accent-soft'}
          columns={[
            {
              header: t('widths.choice'),
              cell: ({ name }) => (
                <label className="flex items-center gap-2 whitespace-nowrap font-medium">
                  <input
                    type="radio"
                    name="choice"
                    checked={name === shown.name}
                    onChange={() => setPicked(name)}
                    className="size-4 accent-accent"
                  />
                  {name}
                </label>
              ),
            },
            { header: q.inUnit(t('widths.widths'), 'mm'), cell: ({ widths }) => widths.map(q.width).join(', ') },
            { header: t('widths.yearlyCost'), numeric: true, cell: ({ netCost }) => money(netCost) },
            {
              header: t('widths.saves'),
              numeric: true,
              cell: ({ netCost }) => (today ? money(today.netCost - netCost) : '–'),
            },
            { header: t('widths.yearlyScrap'), numeric: true, cell: ({ scrapKg }) => q.tonnes(scrapKg, 0) },
            {
              header: t('report.scrapRate'),
              numeric: true,
              cell: ({ scrapKg, consumedKg }) => q.percent(scrapKg / consumedKg),
            },
          ]}
        />
        <p className="text-muted text-xs">{t('widths.counted', { problems, factor: q.number(yearFactor, 2) })}</p>
      </Panel>
      <Panel title={t('widths.toBuy', { choice: shown.name })}>
        <Table
          label={t('widths.toBuy', { choice: shown.name })}
          rows={[
            ...groups.map((lots) => ({ name: `${lots[0].grade} · ${q.mm(lots[0].thickness)}`, lots })),
            { name: t('widths.total'), lots: shown.toBuy },
          ]}
          rowKey={({ name }) => name}
          rowClass={({ lots }) => lots === shown.toBuy && 'font-semibold'}
          columns={[
            { header: t('baseline.group'), cell: ({ name }) => name },
            ...shown.widths.map((width) => ({
              header: q.mm(width),
              numeric: true,
              cell: ({ lots }: { name: string; lots: WidthsChoice['toBuy'] }) => tonnesIn(lots, width),
            })),
            { header: t('widths.total'), numeric: true, cell: ({ lots }) => tonnesIn(lots) },
          ]}
        />
      </Panel>
    </>
  );
}
