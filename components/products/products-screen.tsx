'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { SHAPES, suggestedStripWidth } from '@/lib/mill/geometry';
import { kgPerMetre, productName } from '@/lib/mill/order';
import type { Items } from '@/lib/server/views/registers';
import type { GridColumn } from '../lists/columns';
import { useColumns } from '../lists/use-columns';
import { type RegisterAccess, RegisterScreen } from '../register/register-screen';
import { useQuantities } from '../ui/quantities';
import { ProductForm } from './product-form';

type Row = Items['products'];

export function ProductsScreen(access: RegisterAccess): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const column = useColumns();
  const derived = (name: string, header: string, cell: GridColumn<Row>['cell']): GridColumn<Row> => ({
    name,
    header,
    cell,
    width: 95,
    numeric: true,
  });
  const columns: GridColumn<Row>[] = [
    column.text('id', t('fields.code'), 165),
    {
      name: 'shape',
      header: t('fields.shape'),
      width: 100,
      entry: SHAPES.map((shape) => [shape, t(`shapes.${shape}`)]),
      cell: ({ shape }) => t(`shapes.${shape}`),
    },
    { ...column.text<Row>('size', t('fields.size'), 100, true), cell: productName },
    ...column.material<Row>(true),
    column.number('stripWidth', t('fields.stripWidth'), 95, q.mm, true),
    derived('suggested', t('products.suggested'), (product) => {
      const width = suggestedStripWidth(product);
      return width && <span className="text-muted">{q.mm(width)}</span>;
    }),
    column.number('pieceLength', t('fields.pieceLength'), 95, q.metres, true),
    {
      ...derived('kgPerMetre', t('products.kgPerMetre'), (product) => q.fixed(kgPerMetre(product), 3)),
      entry: 'number',
    },
    derived('perTonne', t('products.metresPerTonne'), (product) => q.fixed(1000 / kgPerMetre(product), 1)),
    derived(
      'pieces',
      t('products.piecesPerTonne'),
      (product) => product.pieceLength && q.fixed(1000 / kgPerMetre(product) / product.pieceLength, 1),
    ),
  ];
  return (
    <RegisterScreen
      subject="products"
      {...access}
      columns={columns}
      summary={(count) => t('products.summary', { count })}
      RecordForm={ProductForm}
    />
  );
}
