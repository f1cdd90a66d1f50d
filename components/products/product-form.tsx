import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { kgPerMetre } from '@/lib/mill/order';
import { type Product, productSchema } from '@/lib/mill/product';
import { RecordForm } from '../register/record-form';
import type { RecordFormProps } from '../register/register-screen';
import { TextField } from '../ui/form';
import { useQuantities } from '../ui/quantities';
import { SectionFields, sectionOf } from './section-fields';

export function ProductForm({ record, ...form }: RecordFormProps<Product>): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const [draft, setDraft] = useState<Record<string, unknown>>({ shape: 'round', ...record });
  const { shape, size, thickness, stripWidth, pieceLength } = draft;
  const { data: product } = productSchema.safeParse({ shape, size, thickness, stripWidth, pieceLength, grade: '-' });
  const perMetre = product && kgPerMetre(product);
  return (
    <RecordForm {...form} draftOf={(values) => ({ id: values.text('id'), ...sectionOf(values) })} onDraft={setDraft}>
      <TextField
        name="id"
        label={t('fields.code')}
        initial={record?.id}
        placeholder={t('products.codeHint')}
        className="sm:col-span-3"
      />
      <SectionFields initial={record} draft={draft} />
      {perMetre && (
        <p role="status" className="rounded-md bg-raised px-3 py-2 sm:col-span-3">
          {t('products.amounts', { perMetre: q.number(perMetre, 3), length: q.metres(1000 / perMetre) })}
          {product.pieceLength &&
            ` = ${t('orders.pieces', { count: q.number(1000 / perMetre / product.pieceLength, 1), length: q.metres(product.pieceLength) })}`}
        </p>
      )}
    </RecordForm>
  );
}
