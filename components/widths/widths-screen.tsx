'use client';

import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { addDays, SPANS } from '@/lib/calendar';
import type { Rules } from '@/lib/mill/rules';
import { type CoilOffer, MOST_OFFERS } from '@/lib/mill/widths/advice';
import type { WidthsJob } from '@/lib/server/views/jobs';
import { sendApi } from '../api';
import { Form, type FormValues, NumberField, SelectField, TextField } from '../ui/form';
import { PageHeader, Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { RowFields, rowsOf } from '../ui/row-fields';
import { Table } from '../ui/table';
import { TextLink } from '../ui/text-link';

const OFFER = [{ name: 'width' }, { name: 'weightKg' }, { name: 'pricePerTonne' }] as const;
const MINUTES = [1, 3, 10, 30];
const STANDARD_WIDTHS = [1000, 1250, 1500];
const KG_PER_MM = 14;

interface Props {
  rules: Rules;
  today: string;
  /** What the mill buys now, to start from. */
  bought: CoilOffer[];
  jobs: WidthsJob[];
}

function requestOf(values: FormValues): object {
  const { text, number } = values;
  const period = text('source') === 'period' && { from: text('from'), to: text('to') };
  return {
    ...period,
    span: text('span'),
    offers: rowsOf(values, 'offers', [...OFFER]),
    mostWidths: number('mostWidths'),
    timeLimit: number('timeLimit'),
  };
}

export function WidthsScreen({ rules, today, bought, jobs }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const [source, setSource] = useState('period');
  const standard = STANDARD_WIDTHS.map((width) => ({
    width,
    weightKg: KG_PER_MM * width,
    pricePerTonne: rules.defaultPricePerTonne,
  }));
  const labels = {
    width: q.inUnit(t('fields.width'), 'mm'),
    weightKg: q.inUnit(t('widths.coilWeight'), 'kg'),
    pricePerTonne: `${t('fields.pricePerTonne')} (${rules.currency})`,
  };
  return (
    <div className="flex max-w-3xl flex-col gap-4">
      <PageHeader title={t('widths.title')} summary={t('widths.summary')} />
      <Form<WidthsJob>
        submit={(values) => sendApi('POST', 'widths', requestOf(values))}
        onEdit={({ text }) => setSource(text('source'))}
        onDone={({ id }) => router.push(`/widths/${id}`)}
        label={t('widths.start')}
      >
        <Panel title={t('pages.orders')}>
          <div className="grid gap-3 sm:grid-cols-3">
            <SelectField
              name="source"
              label={t('widths.source')}
              options={[
                ['period', t('widths.sources.period')],
                ['open', t('widths.sources.open')],
              ]}
            />
            <TextField
              name="from"
              type="date"
              label={t('fields.from')}
              initial={addDays(today, -365)}
              disabled={source === 'open'}
            />
            <TextField
              name="to"
              type="date"
              label={t('fields.to')}
              initial={addDays(today, -1)}
              disabled={source === 'open'}
            />
            <SelectField
              name="span"
              label={t('widths.span')}
              hint={t('widths.spanHint')}
              options={SPANS.map((span) => [span, t(`report.spans.${span}`)])}
            />
            <NumberField name="mostWidths" label={t('fields.mostWidths')} initial={4} />
            <SelectField
              name="timeLimit"
              label={t('planBar.timeLimit')}
              initial="180"
              options={MINUTES.map((minutes) => [String(60 * minutes), t('widths.minutes', { minutes })])}
            />
          </div>
        </Panel>
        <Panel title={t('fields.offers')} note={t('widths.offersNote')}>
          <RowFields
            name="offers"
            parts={OFFER.map(({ name }) => ({ name, label: labels[name] }))}
            initial={jobs[0]?.request.offers ?? (bought.length > 0 ? bought : standard)}
            addLabel={t('widths.addOffer')}
            most={MOST_OFFERS}
          />
        </Panel>
      </Form>
      {jobs.length > 0 && (
        <Panel title={t('widths.earlier')}>
          <Table
            label={t('widths.earlier')}
            rows={jobs}
            rowKey={({ id }) => id}
            columns={[
              {
                header: t('plans.created'),
                cell: ({ id, createdAt }) => <TextLink href={`/widths/${id}`}>{q.moment(createdAt)}</TextLink>,
              },
              { header: t('plans.by'), cell: ({ createdBy }) => createdBy },
              { header: t('report.period'), cell: ({ request }) => `${q.day(request.from)} – ${q.day(request.to)}` },
              {
                header: t('fields.offers'),
                cell: ({ request }) => request.offers.map(({ width }) => q.width(width)).join(', '),
              },
              { header: t('common.status'), cell: ({ state }) => t(`widths.states.${state}`) },
            ]}
          />
        </Panel>
      )}
    </div>
  );
}
