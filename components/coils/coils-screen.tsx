'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { usableMetres } from '@/lib/mill/coil';
import type { Rules } from '@/lib/mill/rules';
import { type Items, STOCK_STATUSES } from '@/lib/server/views/registers';
import type { GridColumn } from '../lists/columns';
import { useColumns } from '../lists/use-columns';
import { type RegisterAccess, RegisterScreen } from '../register/register-screen';
import { Badge } from '../ui/notice';
import { useQuantities } from '../ui/quantities';
import { TraceLink } from '../ui/text-link';
import { CoilForm } from './coil-form';

type Row = Items['coils'];

export function CoilsScreen({ rules: { endCrop, currency }, ...access }: RegisterAccess & { rules: Rules }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const column = useColumns();
  const status = ({ purchasable, status: name, free, count }: Row): ReactNode => {
    if (purchasable) return <Badge tone="info">{t('fields.purchasable')}</Badge>;
    if (name !== 'free')
      return <Badge tone={name === 'reserved' ? 'warn' : undefined}>{t(`coils.statuses.${name}`)}</Badge>;
    return free < count ? t('coils.someFree', { free, count }) : t('coils.statuses.free');
  };
  const columns: GridColumn<Row>[] = [
    column.text('id', t('fields.coil'), 155),
    column.text('heat', t('fields.heat'), 95, true),
    ...column.material<Row>(true),
    column.number('width', t('fields.width'), 88, q.mm, true),
    column.number('weightKg', t('fields.weightKg'), 88, q.kg, true),
    {
      name: 'length',
      header: t('coils.length'),
      width: 80,
      numeric: true,
      cell: (coil) => q.metres(usableMetres(coil, endCrop)),
    },
    column.number('pricePerTonne', t('fields.pricePerTonne'), 95, (price) => q.money(price, currency), true),
    column.day('receivedOn', t('fields.receivedOn')),
    {
      ...column.number<Row>('count', t('fields.count'), 60, q.number, true),
      cell: ({ purchasable, count }) => !purchasable && q.number(count),
    },
    {
      name: 'remnant',
      header: t('coils.remnantOf'),
      width: 120,
      entry: column.answers,
      cell: ({ parentCoil }) => <TraceLink name={parentCoil} tabIndex={-1} />,
    },
    { name: 'status', header: t('common.status'), width: 100, entry: 'text', sortOnly: true, cell: status },
  ];
  return (
    <RegisterScreen
      subject="coils"
      {...access}
      columns={columns}
      views={[
        ['free,reserved', t('coils.inYard')],
        ...STOCK_STATUSES.map((name): [string, string] => [name, t(`coils.statuses.${name}`)]),
      ]}
      summary={(rows, sums) => t('coils.summary', { rows, count: sums.free, weight: q.tonnes(sums.freeKg) })}
      RecordForm={CoilForm}
    />
  );
}
