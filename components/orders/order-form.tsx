import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useId, useState } from 'react';
import {
  type Order,
  orderSchema,
  PRIORITIES,
  pipeKg,
  pipeMetres,
  pipePieces,
  productName,
  QUANTITY_UNITS,
} from '@/lib/mill/order';
import type { Product } from '@/lib/mill/product';
import type { ListPage } from '@/lib/server/lists/page';
import { callApi, withQuery } from '../api';
import { SectionFields, type SectionValues, sectionOf } from '../products/section-fields';
import { RecordForm } from '../register/record-form';
import type { RecordFormProps } from '../register/register-screen';
import { CheckField, type FormValues, NumberField, SelectField, TextField } from '../ui/form';
import { useQuantities } from '../ui/quantities';

const PRODUCTS_OFFERED = 50;

export function OrderForm({ record, ...form }: RecordFormProps<Order>): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const options = useId();
  const [draft, setDraft] = useState<Record<string, unknown>>({ shape: 'round', unit: 't', ...record });
  const code = String(draft.product ?? '').trim();
  const products = useProducts(code);
  // The pipe's fields start over from a product when one is named, and keep its values when the code is cleared.
  const [source, setSource] = useState<{ code: string | null; values?: SectionValues }>({
    code: record?.product ?? null,
    values: record,
  });
  const named = products.find(({ id }) => id === code);
  if (named && named.id !== source.code) {
    setSource({ code: named.id, values: named });
    setDraft({ ...draft, stripWidth: named.stripWidth, pieceLength: named.pieceLength });
  }
  const fixed = code !== '' && code === source.code;
  const pipe = fixed &&
    source.values && {
      shape: source.values.shape,
      size: source.values.size,
      thickness: source.values.thickness,
      grade: source.values.grade,
    };

  const draftOf = (values: FormValues): Record<string, unknown> => {
    const { text, number, checked } = values;
    const own = {
      id: text('id'),
      customer: text('customer'),
      product: text('product'),
      quantity: number('quantity'),
      unit: text('unit'),
    };
    return {
      ...own,
      ...sectionOf(values),
      ...pipe,
      dueDate: text('dueDate'),
      priority: text('priority'),
      strict: checked('strict'),
    };
  };
  const { shape, size, thickness, stripWidth, pieceLength, quantity, unit } = { ...draft, ...pipe } as Record<
    string,
    unknown
  >;
  // The amounts can be worked out before the order has a number or a grade.
  const { data: complete } = orderSchema.safeParse({
    shape,
    size,
    thickness,
    stripWidth,
    pieceLength,
    quantity,
    unit,
    id: '-',
    grade: '-',
  });
  const pieces = complete && pipePieces(complete);

  return (
    <RecordForm {...form} draftOf={draftOf} onDraft={setDraft}>
      <TextField name="id" label={t('fields.order')} initial={record?.id} />
      <TextField
        name="customer"
        label={t('fields.customer')}
        initial={record?.customer}
        placeholder={t('common.optional')}
      />
      <TextField
        name="product"
        label={t('fields.code')}
        initial={record?.product}
        placeholder={t('common.optional')}
        list={options}
      />
      <datalist id={options}>
        {products.map((product) => (
          <option key={product.id} value={product.id}>
            {`${productName(product)} × ${q.mm(product.thickness)}, ${product.grade}`}
          </option>
        ))}
      </datalist>
      <SectionFields key={source.code} initial={source.values} draft={draft} forOrder fixed={fixed} />
      <NumberField name="quantity" label={t('fields.quantity')} initial={record?.quantity} />
      <SelectField
        name="unit"
        label={t('fields.unit')}
        initial={record?.unit}
        options={QUANTITY_UNITS.map((name) => [name, t(`unitNames.${name}`)])}
      />
      <TextField name="dueDate" type="date" label={t('fields.dueDate')} initial={record?.dueDate} />
      {complete && (
        <p role="status" className="rounded-md bg-raised px-3 py-2 sm:col-span-3">
          {q.tonnes(pipeKg(complete), 3)} = {q.metres(pipeMetres(complete))}
          {pieces &&
            ` = ${t('orders.pieces', { count: q.number(pieces, 1), length: q.metres(complete.pieceLength ?? 0) })}`}
        </p>
      )}
      <SelectField
        name="priority"
        label={t('fields.priority')}
        initial={record?.priority ?? 'normal'}
        options={PRIORITIES.map((priority) => [priority, t(`priorities.${priority}`)])}
      />
      <CheckField
        name="strict"
        label={t('fields.strict')}
        hint={t('orders.strictHint')}
        initial={record?.strict}
        className="self-end sm:col-span-2"
      />
    </RecordForm>
  );
}

/** The catalogue's products that the typed text finds. */
function useProducts(text: string): Product[] {
  const [products, setProducts] = useState<Product[]>([]);
  useEffect(() => {
    const request = new AbortController();
    void callApi<ListPage<Product>>(withQuery('products', { q: text, limit: PRODUCTS_OFFERED }), {
      signal: request.signal,
    }).then((outcome) => {
      if (outcome.ok) setProducts(outcome.value.items);
    });
    return () => request.abort();
  }, [text]);
  return products;
}
