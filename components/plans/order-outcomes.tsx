import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { GroupPlan, OrderOutcome } from '@/lib/mill/plan';
import { madeByWidth } from '@/lib/mill/planning/cuts';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';
import { StripChip, stripKeysOf } from './strip-keys';

const COILS_NAMED = 6;

/** For each width, the strip that neither an order nor the stock takes. Less than a metre is not worth a line. */
function beyondTolerance({ coils, orders, stockStrips }: GroupPlan): [width: number, metres: number][] {
  const left = madeByWidth(coils);
  const take = (width: number, metres: number): unknown => left.set(width, (left.get(width) ?? 0) - metres);
  for (const order of orders) take(order.stripWidth, order.plannedMetres + order.surplusMetres);
  for (const { width, metres } of stockStrips) take(width, metres);
  return [...left].filter(([, metres]) => metres >= 1);
}

/** What each order of a group gets, and what goes to stock or to scrap. `short` has the orders that the plan does not meet. */
export function OrderOutcomes({
  group,
  title,
  short,
}: {
  group: GroupPlan;
  title: string;
  short: Set<string>;
}): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const keys = stripKeysOf(group);
  const named = (ids: string[]): string =>
    ids.length > COILS_NAMED
      ? t('plan.andMore', { names: ids.slice(0, COILS_NAMED - 1).join(', '), count: ids.length - COILS_NAMED + 1 })
      : ids.join(', ');
  const gets = ({ stockMetres, plannedMetres, surplusMetres }: OrderOutcome): number =>
    stockMetres + plannedMetres + surplusMetres;
  const difference = (order: OrderOutcome): ReactNode => {
    const over = gets(order) - order.neededMetres;
    if (short.has(order.id)) return <b className="text-warn">{t('plan.short', { length: q.metres(-over) })}</b>;
    return `${over < -1e-6 ? '' : '+'}${q.percent(over / (order.neededMetres || 1))}`;
  };
  const fromStock = {
    header: t('plan.fromStock'),
    numeric: true,
    cell: ({ stockMetres, strips }: OrderOutcome) =>
      stockMetres > 0 && <span title={strips.map(({ id }) => id).join(', ')}>{q.metres(stockMetres)}</span>,
  };
  const stockStrips = group.stockStrips.filter(({ metres }) => metres > 0);
  return (
    <>
      <Table
        label={t('plan.ordersOf', { group: title })}
        rows={group.orders.toSorted((a, b) => b.stripWidth - a.stripWidth)}
        rowKey={({ id }) => id}
        rowClass={({ id }) => short.has(id) && 'bg-warn-soft'}
        columns={[
          { header: t('plan.key'), cell: (order) => <StripChip stripKey={keys.get(order.stripWidth)} /> },
          {
            header: t('fields.order'),
            cell: (order) => (
              <span className="whitespace-nowrap font-medium" title={order.customer ?? undefined}>
                {order.id}
              </span>
            ),
          },
          { header: t('orders.product'), cell: (order) => order.product },
          { header: t('fields.stripWidth'), numeric: true, cell: (order) => q.mm(order.stripWidth) },
          { header: t('plan.needs'), numeric: true, cell: (order) => q.metres(order.neededMetres) },
          ...(group.orders.some(({ stockMetres }) => stockMetres > 0) ? [fromStock] : []),
          { header: t('plan.gets'), numeric: true, cell: (order) => q.metres(gets(order)) },
          { header: t('plan.difference'), numeric: true, cell: difference },
          {
            header: t('plan.fromCoils'),
            cell: (order) => (
              <span className="text-muted" title={order.coils.join(', ')}>
                {named(order.coils)}
              </span>
            ),
          },
        ]}
      />
      {stockStrips.map(({ width, metres }) => (
        <p key={width} className="px-2">
          <StripChip stripKey={keys.get(width)} />{' '}
          {t('plan.forStock', { width: q.mm(width), length: q.metres(metres) })}
        </p>
      ))}
      {beyondTolerance(group).map(([width, metres]) => (
        <p key={width} className="px-2">
          <StripChip stripKey={keys.get(width)} /> {t('plan.beyond', { width: q.mm(width), length: q.metres(metres) })}
        </p>
      ))}
    </>
  );
}
