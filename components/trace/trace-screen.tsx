'use client';

import { Search } from 'lucide-react';
import Form from 'next/form';
import { useTranslations } from 'next-intl';
import { Fragment, type ReactNode } from 'react';
import { pipeKg, productName } from '@/lib/mill/order';
import type { PlanLink, Slitting, Trace, TracedStrip } from '@/lib/server/views/trace';
import { OrderStatus } from '../orders/orders-screen';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { CONTROL } from '../ui/form';
import { Badge, Notice } from '../ui/notice';
import { PageHeader, Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';
import { TextLink, TraceLink } from '../ui/text-link';

export function TraceScreen({ search, trace }: { search: string; trace?: Trace }): ReactNode {
  const t = useTranslations();
  const isEmpty =
    trace && [trace.orders, trace.coils, trace.slittings, trace.strips].every(({ length }) => length === 0);
  return (
    <>
      <PageHeader title={t('pages.trace')} summary={t('trace.summary')} />
      <Form action="/trace" className="flex gap-2">
        <input
          key={search}
          name="q"
          type="search"
          // biome-ignore lint/a11y/noAutofocus: a scanner types a label's code here without a click
          autoFocus
          onFocus={(event) => event.target.select()}
          aria-label={t('trace.label')}
          placeholder={t('trace.label')}
          defaultValue={search}
          className={`${CONTROL} w-80`}
        />
        <Button type="submit" look="primary" icon={Search}>
          {t('trace.go')}
        </Button>
      </Form>
      {isEmpty && (
        <EmptyState
          title={t('trace.nothing', { search })}
          text={t(trace.suggestions.length > 0 ? 'trace.perhaps' : 'trace.nothingText')}
        >
          {trace.suggestions.map((name) => (
            <TraceLink key={name} name={name} />
          ))}
        </EmptyState>
      )}
      {trace && <Findings trace={trace} search={search} />}
    </>
  );
}

function Findings({ trace, search }: { trace: Trace; search: string }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const orders = new Set(trace.orders.map(({ id }) => id));
  const isSought = ({ id, orders: given }: TracedStrip): boolean =>
    id.toLowerCase() === search.toLowerCase() || given.some(({ order }) => orders.has(order));
  return (
    <>
      {trace.truncated && <Notice tone="warn">{t('trace.truncated')}</Notice>}
      {trace.orders.length > 0 && (
        <Panel title={t('pages.orders')}>
          <Table
            label={t('pages.orders')}
            rows={trace.orders}
            rowKey={({ id }) => id}
            columns={[
              { header: t('fields.order'), cell: ({ id }) => <b className="font-medium">{id}</b> },
              { header: t('fields.customer'), cell: ({ customer }) => customer },
              {
                header: t('orders.product'),
                cell: (order) => `${productName(order)} ${order.grade} ${q.mm(order.thickness)}`,
              },
              { header: t('orders.weight'), numeric: true, cell: (order) => q.tonnes(pipeKg(order)) },
              { header: t('trace.reserved'), numeric: true, cell: ({ reservedMetres }) => q.metres(reservedMetres) },
              { header: t('trace.made'), numeric: true, cell: ({ madeMetres }) => q.metres(madeMetres) },
              { header: t('common.status'), cell: (order) => <OrderStatus order={order} /> },
            ]}
          />
        </Panel>
      )}
      {trace.slittings.map((slitting) => (
        <SlittingPanel key={`${slitting.plan.id} ${slitting.sequence}`} slitting={slitting} isSought={isSought} />
      ))}
      {trace.strips.length > 0 && (
        <Panel title={t('trace.enteredStrips')}>
          <StripTable label={t('trace.enteredStrips')} strips={trace.strips} isSought={isSought} />
        </Panel>
      )}
      {trace.coils.length > 0 && (
        <Panel title={t('trace.stillFree')}>
          <Table
            label={t('trace.stillFree')}
            rows={trace.coils}
            rowKey={({ id }) => id}
            columns={[
              { header: t('fields.coil'), cell: ({ id }) => <TraceLink name={id} /> },
              { header: t('fields.heat'), cell: ({ heat }) => <TraceLink name={heat} /> },
              { header: t('coils.remnantOf'), cell: ({ parentCoil }) => <TraceLink name={parentCoil} /> },
              {
                header: t('fields.size'),
                cell: ({ grade, width, thickness }) => `${grade} ${q.width(width)} × ${q.mm(thickness)}`,
              },
              {
                header: t('fields.weightKg'),
                numeric: true,
                cell: ({ free, weightKg }) => (free > 1 ? `${free} × ${q.kg(weightKg)}` : q.kg(weightKg)),
              },
              { header: t('fields.receivedOn'), numeric: true, cell: ({ receivedOn }) => q.day(receivedOn) },
            ]}
          />
        </Panel>
      )}
    </>
  );
}

function PlanName({ plan: { id, number, status } }: { plan: PlanLink }): ReactNode {
  const t = useTranslations();
  return (
    <>
      <TextLink href={`/plans/${id}`}>{t('plan.title', { number })}</TextLink>{' '}
      {status === 'cancelled' && <Badge>{t('statuses.cancelled')}</Badge>}
    </>
  );
}

function SlittingPanel({
  slitting,
  isSought,
}: {
  slitting: Slitting;
  isSought(strip: TracedStrip): boolean;
}): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { coil, heat, parentCoil, grade, width, thickness, weightKg, slitAt, scrapKg, weighedScrapKg, remnants, plan } =
    slitting;
  const facts: [string, ReactNode][] = [
    [t('fields.heat'), heat ? <TraceLink key="heat" name={heat} /> : t('trace.unknown')],
    [t('fields.size'), `${grade} ${q.width(width)} × ${q.mm(thickness)}, ${q.kg(weightKg)}`],
    [t('coils.remnantOf'), parentCoil && <TraceLink key="parent" name={parentCoil} />],
    [t('pages.plan'), <PlanName key="plan" plan={plan} />],
    [
      t('steel.scrapKg'),
      weighedScrapKg === null
        ? q.kg(scrapKg)
        : t('trace.scrap', { planned: q.kg(scrapKg), weighed: q.kg(weighedScrapKg) }),
    ],
    ...remnants.map((remnant): [string, ReactNode] => [
      t(remnant.rewound ? 'papers.rewound' : 'papers.remnant'),
      <Fragment key={remnant.id}>
        <TraceLink name={remnant.id} /> {q.mm(remnant.width)}, {q.kg(remnant.weightKg)}
      </Fragment>,
    ]),
  ];
  const title = t('coils.edit', { id: coil });
  return (
    <Panel
      title={title}
      note={
        <Badge tone={slitAt ? 'good' : 'warn'}>
          {slitAt ? t('trace.slitAt', { time: q.moment(slitAt) }) : t('trace.notSlit')}
        </Badge>
      }
    >
      <dl className="flex flex-wrap gap-x-8 gap-y-1">
        {facts
          .filter(([, value]) => value)
          .map(([name, value]) => (
            <div key={name}>
              <dt className="text-muted text-xs">{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
      <StripTable
        label={t('trace.stripsOf', { coil })}
        strips={slitting.strips}
        ownPlan={plan.id}
        isSought={isSought}
      />
    </Panel>
  );
}

interface StripsProps {
  label: string;
  strips: (TracedStrip & { heat?: string | null })[];
  ownPlan?: string;
  isSought(strip: TracedStrip): boolean;
}

function StripTable({ label, strips, ownPlan, isSought }: StripsProps): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const ordersOf = ({ orders }: TracedStrip): ReactNode =>
    orders.map(({ order, metres, plan }) => (
      <span key={`${order} ${plan.id}`} className="mr-4 inline-block">
        <TraceLink name={order} /> {q.metres(metres)} {plan.id !== ownPlan && <PlanName plan={plan} />}
      </span>
    ));
  return (
    <Table
      label={label}
      rows={strips}
      rowKey={({ id }) => id}
      rowClass={(strip) => isSought(strip) && 'bg-accent-soft'}
      columns={[
        { header: t('fields.strip'), cell: ({ id }) => <span className="whitespace-nowrap font-medium">{id}</span> },
        ...(ownPlan
          ? []
          : [
              {
                header: t('fields.heat'),
                cell: ({ heat = null }: StripsProps['strips'][number]) => <TraceLink name={heat} />,
              },
            ]),
        { header: t('fields.width'), numeric: true, cell: ({ width }) => q.mm(width) },
        { header: t('pages.orders'), cell: ordersOf },
        { header: t('trace.inStock'), numeric: true, cell: ({ freeMetres }) => freeMetres > 0 && q.metres(freeMetres) },
      ]}
    />
  );
}
