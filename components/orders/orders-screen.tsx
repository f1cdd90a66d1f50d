'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { PRIORITIES, pipeKg, pipeMetres, pipePieces, productName, stripMetres } from '@/lib/mill/order';
import { type Items, ORDER_STATUSES } from '@/lib/server/views/registers';
import type { GridColumn } from '../lists/columns';
import { useColumns } from '../lists/use-columns';
import { PlanBar } from '../plans/plan-bar';
import { type RegisterAccess, RegisterScreen } from '../register/register-screen';
import { Badge } from '../ui/notice';
import { useQuantities } from '../ui/quantities';
import { OrderForm } from './order-form';

type Row = Items['orders'];

interface Props extends RegisterAccess {
  hasCoils: boolean;
  tubeMillLossPercent: number;
  planning?: { chooseMethod: boolean };
}

/** `needs` is its strip in metres. An order has more than that when it was lowered after it was planned. */
export function OrderStatus({ order, needs = Infinity }: { order: Row; needs?: number }): ReactNode {
  const t = useTranslations('orders');
  const q = useQuantities();
  const { status, openKg, reservedMetres, madeMetres } = order;
  const over = reservedMetres + madeMetres - needs;
  if (over >= 1)
    return (
      <span title={t('overHint', { status: t(`statuses.${status}`), length: q.metres(over) })}>
        <Badge tone="bad">+{q.metres(over)}</Badge>
      </span>
    );
  if (status !== 'open') return <Badge tone={status === 'done' ? 'good' : 'info'}>{t(`statuses.${status}`)}</Badge>;
  return reservedMetres + madeMetres > 0 ? (
    <Badge tone="warn">
      {t('partlyOpen', { percent: Math.max(1, Math.min(99, Math.round((100 * openKg) / pipeKg(order)))) })}
    </Badge>
  ) : (
    t('statuses.open')
  );
}

export function OrdersScreen({ hasCoils, tubeMillLossPercent, planning, ...access }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const column = useColumns();
  const pipe = (order: Row): string => productName(order) || t(`shapes.${order.shape ?? 'none'}`);
  const pieces = (order: Row): string | null =>
    order.pieceLength === null ? null : `${q.number(pipePieces(order) ?? 0)} × ${q.number(order.pieceLength, 3)}`;
  const columns: GridColumn<Row>[] = [
    column.text('id', t('fields.order'), 100),
    column.text('customer', t('fields.customer'), 110, true),
    {
      name: 'size',
      header: t('orders.product'),
      width: 72,
      entry: 'text',
      cell: (order) => <span title={order.product ?? undefined}>{pipe(order)}</span>,
    },
    ...column.material<Row>(true),
    column.number('stripWidth', t('fields.stripWidth'), 82, q.mm, true),
    {
      ...column.number<Row>('quantity', t('fields.quantity'), 84, q.number, true),
      cell: ({ quantity, unit }) => `${q.number(quantity, 3)} ${t(`units.${unit}`)}`,
    },
    {
      name: 'pipeTonnes',
      header: t('orders.weight'),
      width: 72,
      numeric: true,
      entry: 'number',
      cell: (order) => q.tonnes(pipeKg(order)),
    },
    {
      name: 'pipeMetres',
      header: t('orders.length'),
      width: 76,
      numeric: true,
      entry: 'number',
      cell: (order) => q.metres(pipeMetres(order)),
    },
    { name: 'pieces', header: t('orders.piecesHeader'), width: 80, numeric: true, cell: pieces },
    column.day('dueDate', t('fields.dueDate')),
    {
      name: 'priority',
      header: t('fields.priority'),
      width: 68,
      entry: PRIORITIES.map((priority) => [priority, t(`priorities.${priority}`)]),
      edits: 'priority',
      cell: ({ priority }) =>
        priority !== 'normal' && (
          <Badge tone={priority === 'high' ? 'warn' : undefined}>{t(`priorities.${priority}`)}</Badge>
        ),
    },
    {
      name: 'strict',
      header: t('fields.strict'),
      width: 62,
      entry: column.answers,
      edits: 'strict',
      cell: ({ strict }) => strict && t('common.yes'),
    },
    {
      name: 'status',
      header: t('common.status'),
      width: 92,
      entry: 'text',
      sortOnly: true,
      cell: (order) => <OrderStatus order={order} needs={stripMetres(order, tubeMillLossPercent)} />,
    },
  ];
  return (
    <RegisterScreen
      subject="orders"
      {...access}
      columns={columns}
      views={[
        ['open,planned', t('orders.current')],
        ...ORDER_STATUSES.map((status): [string, string] => [status, t(`orders.statuses.${status}`)]),
      ]}
      summary={(count, sums) => t('orders.summary', { count, weight: q.tonnes(sums.pipeKg) })}
      RecordForm={OrderForm}
      footer={
        planning && ((list, selected) => <PlanBar list={list} selected={selected} hasCoils={hasCoils} {...planning} />)
      }
    />
  );
}
