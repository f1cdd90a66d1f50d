'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useMemo } from 'react';
import type { Outcome } from '@/lib/faults';
import { type Coil, usableMetres } from '@/lib/mill/coil';
import type { Rules } from '@/lib/mill/rules';
import { sum } from '@/lib/numbers';
import { type Editing, RegisterScreen } from '../register/register-screen';
import type { GridColumn } from '../ui/grid';
import { Badge } from '../ui/notice';
import { useQuantities } from '../ui/quantities';
import { CoilForm } from './coil-form';

interface Props {
  coils: Coil[];
  rules: Rules;
  editing?: Editing;
  loadDemo?(): Promise<Outcome>;
}

export function CoilsScreen({ coils, rules: { endCrop, currency }, editing, loadDemo }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const columns = useMemo(
    (): GridColumn<Coil>[] => [
      { header: t('fields.coil'), width: 165, value: (coil) => coil.id },
      { header: t('fields.heat'), width: 100, value: (coil) => coil.heat },
      { header: t('fields.grade'), width: 75, value: (coil) => coil.grade },
      {
        header: t('fields.thickness'),
        width: 85,
        numeric: true,
        value: (coil) => coil.thickness,
        cell: (coil) => q.mm(coil.thickness),
      },
      {
        header: t('fields.width'),
        width: 90,
        numeric: true,
        value: (coil) => coil.width,
        cell: (coil) => q.mm(coil.width),
      },
      {
        header: t('fields.weightKg'),
        width: 95,
        numeric: true,
        value: (coil) => coil.weightKg,
        cell: (coil) => q.kg(coil.weightKg),
      },
      {
        header: t('coils.length'),
        width: 105,
        numeric: true,
        value: (coil) => usableMetres(coil, endCrop),
        cell: (coil) => q.metres(usableMetres(coil, endCrop)),
      },
      {
        header: t('fields.pricePerTonne'),
        width: 115,
        numeric: true,
        value: (coil) => coil.pricePerTonne,
        cell: ({ pricePerTonne }) => pricePerTonne !== null && q.money(pricePerTonne, currency),
      },
      {
        header: t('fields.receivedOn'),
        width: 110,
        numeric: true,
        value: (coil) => coil.receivedOn,
        cell: (coil) => q.day(coil.receivedOn),
      },
      {
        header: t('fields.count'),
        width: 105,
        numeric: true,
        value: (coil) => (coil.purchasable ? t('fields.purchasable') : coil.count),
        rank: (coil) => (coil.purchasable ? Number.MAX_VALUE : coil.count),
        cell: (coil) =>
          coil.purchasable ? <Badge tone="info">{t('fields.purchasable')}</Badge> : q.number(coil.count),
      },
    ],
    [t, q, endCrop, currency],
  );
  const yard = coils.filter((coil) => !coil.purchasable);
  const summary = t('coils.summary', {
    count: sum(yard, (coil) => coil.count),
    weight: q.tonnes(sum(yard, (coil) => coil.count * coil.weightKg)),
    purchasable: coils.length - yard.length,
  });
  return (
    <RegisterScreen
      subject="coils"
      rows={coils}
      columns={columns}
      summary={summary}
      editing={editing}
      loadDemo={loadDemo}
      RecordForm={CoilForm}
    />
  );
}
