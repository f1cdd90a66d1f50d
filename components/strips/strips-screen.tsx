'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { type Items, STOCK_STATUSES } from '@/lib/server/views/registers';
import type { GridColumn } from '../lists/columns';
import { useColumns } from '../lists/use-columns';
import { RecordForm } from '../register/record-form';
import { type RecordFormProps, type RegisterAccess, RegisterScreen } from '../register/register-screen';
import { type FormValues, NumberField, TextField } from '../ui/form';
import { useQuantities } from '../ui/quantities';
import { TraceLink } from '../ui/text-link';

type Row = Items['strips'];

export function StripsScreen(access: RegisterAccess): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const column = useColumns();
  const columns: GridColumn<Row>[] = [
    column.text('id', t('fields.strip'), 130),
    column.text('heat', t('fields.heat'), 100, true),
    ...column.material<Row>(true),
    column.number('width', t('fields.width'), 90, q.mm, true),
    column.number('metres', t('fields.metres'), 90, q.metres, true),
    column.number('freeMetres', t('strips.freeLength'), 95, q.metres),
    column.number('freeKg', t('strips.freeWeight'), 95, q.kg),
    column.day('slitOn', t('fields.slitOn')),
    {
      name: 'parentCoil',
      header: t('strips.fromCoil'),
      width: 150,
      entry: 'text',
      cell: ({ parentCoil }) => <TraceLink name={parentCoil} tabIndex={-1} />,
    },
    {
      name: 'status',
      header: t('common.status'),
      width: 110,
      entry: 'text',
      sortOnly: true,
      cell: ({ status }) => t(`strips.statuses.${status}`),
    },
  ];
  return (
    <RegisterScreen
      subject="strips"
      {...access}
      columns={columns}
      views={STOCK_STATUSES.map((status) => [status, t(`strips.statuses.${status}`)])}
      summary={(count, sums) => t('strips.summary', { count, weight: q.tonnes(sums.freeKg) })}
      RecordForm={StripForm}
    />
  );
}

function draftOf({ text, number }: FormValues): Record<string, unknown> {
  return {
    id: text('id'),
    heat: text('heat'),
    grade: text('grade'),
    thickness: number('thickness'),
    width: number('width'),
    metres: number('metres'),
    slitOn: text('slitOn'),
  };
}

function StripForm({ record, ...form }: RecordFormProps<Row>): ReactNode {
  const t = useTranslations();
  const { inUnit } = useQuantities();
  return (
    <RecordForm {...form} draftOf={draftOf}>
      <TextField name="id" label={t('fields.strip')} initial={record?.id} />
      <TextField name="heat" label={t('fields.heat')} initial={record?.heat} placeholder={t('common.optional')} />
      <TextField name="grade" label={t('fields.grade')} initial={record?.grade} />
      {(['thickness', 'width', 'metres'] as const).map((name) => (
        <NumberField
          key={name}
          name={name}
          label={inUnit(t(`fields.${name}`), name === 'metres' ? 'm' : 'mm')}
          initial={record?.[name]}
        />
      ))}
      <TextField name="slitOn" type="date" label={t('fields.slitOn')} initial={record?.slitOn} />
    </RecordForm>
  );
}
