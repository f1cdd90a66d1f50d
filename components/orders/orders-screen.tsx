'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useMemo } from 'react';
import type { Outcome } from '@/lib/faults';
import { type Order, PRIORITIES, pipeKg, pipeMetres, productName } from '@/lib/mill/order';
import { sum } from '@/lib/numbers';
import { PlanBar, type Planning } from '../plans/plan-bar';
import { type Editing, RegisterScreen } from '../register/register-screen';
import type { GridColumn } from '../ui/grid';
import { Badge } from '../ui/notice';
import { useQuantities } from '../ui/quantities';
import { OrderForm } from './order-form';

interface Props {
  orders: Order[];
  hasCoils: boolean;
  editing?: Editing;
  planning?: Planning;
  loadDemo?(): Promise<Outcome>;
}

export function OrdersScreen({ orders, hasCoils, editing, planning, loadDemo }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const columns = useMemo((): GridColumn<Order>[] => {
    const product = (order: Order): string =>
      [productName(order), order.shape !== 'other' && t(`shapes.${order.shape ?? 'none'}`).toLowerCase()]
        .filter(Boolean)
        .join(' ');
    const quantity = ({ quantity: value, unit, pieceLength }: Order): string =>
      unit === 'pcs'
        ? `${q.number(value)} × ${q.metres(pieceLength ?? 0)}`
        : `${q.number(value, 3)} ${t(`units.${unit}`)}`;
    return [
      { header: t('fields.order'), width: 105, value: (order) => order.id },
      { header: t('fields.customer'), width: 135, value: (order) => order.customer },
      { header: t('orders.product'), width: 145, value: product },
      { header: t('fields.grade'), width: 70, value: (order) => order.grade },
      {
        header: t('fields.thickness'),
        width: 80,
        numeric: true,
        value: (order) => order.thickness,
        cell: (order) => q.mm(order.thickness),
      },
      {
        header: t('fields.stripWidth'),
        width: 95,
        numeric: true,
        value: (order) => order.stripWidth,
        cell: (order) => q.mm(order.stripWidth),
      },
      {
        header: t('fields.quantity'),
        width: 110,
        numeric: true,
        value: (order) => order.quantity,
        rank: pipeKg,
        cell: quantity,
      },
      {
        header: t('orders.length'),
        width: 90,
        numeric: true,
        value: pipeMetres,
        cell: (order) => q.metres(pipeMetres(order)),
      },
      {
        header: t('orders.weight'),
        width: 80,
        numeric: true,
        value: pipeKg,
        cell: (order) => q.tonnes(pipeKg(order)),
      },
      {
        header: t('fields.dueDate'),
        width: 110,
        numeric: true,
        value: (order) => order.dueDate,
        cell: (order) => q.day(order.dueDate),
      },
      {
        header: t('fields.priority'),
        width: 75,
        value: ({ priority }) => t(`priorities.${priority}`),
        rank: ({ priority }) => PRIORITIES.indexOf(priority),
        cell: ({ priority }) =>
          priority !== 'normal' && (
            <Badge tone={priority === 'high' ? 'warn' : undefined}>{t(`priorities.${priority}`)}</Badge>
          ),
      },
    ];
  }, [t, q]);

  return (
    <RegisterScreen<Order>
      subject="orders"
      rows={orders}
      columns={columns}
      summary={t('orders.summary', { count: orders.length, weight: q.tonnes(sum(orders, pipeKg)) })}
      editing={editing}
      loadDemo={loadDemo}
      RecordForm={OrderForm}
      footer={
        planning &&
        ((chosen) => (
          <PlanBar orders={chosen} all={chosen.length === orders.length} hasCoils={hasCoils} {...planning} />
        ))
      }
    />
  );
}
