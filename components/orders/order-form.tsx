import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { SHAPES, type Shape, suggestedStripWidth } from '@/lib/mill/geometry';
import { type Order, orderSchema, PRIORITIES, pipeKg, pipeMetres, QUANTITY_UNITS } from '@/lib/mill/order';
import type { RecordFormProps } from '../register/register-screen';
import { Button } from '../ui/button';
import { Form, type FormValues, NumberField, SelectField, TextField } from '../ui/form';
import { useQuantities } from '../ui/quantities';

type Draft = Partial<Record<keyof Order, unknown>>;

function draftOf({ text, number }: FormValues): Draft {
  return {
    id: text('id'),
    customer: text('customer'),
    shape: text('shape'),
    size: text('size'),
    thickness: number('thickness'),
    grade: text('grade'),
    stripWidth: number('stripWidth'),
    quantity: number('quantity'),
    unit: text('unit'),
    pieceLength: number('pieceLength'),
    dueDate: text('dueDate'),
    priority: text('priority'),
  };
}

export function OrderForm({ record, save, onClose }: RecordFormProps<Order>): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const [draft, setDraft] = useState<Draft>(record ?? { shape: 'round', unit: 't' });
  const suggested = suggestedStripWidth({
    shape: (draft.shape || null) as Shape | null,
    size: String(draft.size ?? ''),
    thickness: Number(draft.thickness),
  });
  // The amounts can be worked out before the order has a number or a grade.
  const { data: complete } = orderSchema.safeParse({ ...draft, id: '-', grade: '-' });
  const inUnit = (label: string, unit: 'mm' | 'm'): string => t('common.inUnit', { label, unit: t(`units.${unit}`) });

  return (
    <Form
      submit={(values) => save(draftOf(values))}
      onDone={onClose}
      onEdit={(values) => setDraft(draftOf(values))}
      label={t('common.save')}
      extra={<Button onClick={onClose}>{t('common.cancel')}</Button>}
    >
      <div className="grid gap-3 sm:grid-cols-3">
        <TextField name="id" label={t('fields.order')} initial={record?.id} />
        <TextField
          name="customer"
          label={t('fields.customer')}
          initial={record?.customer}
          placeholder={t('common.optional')}
          className="sm:col-span-2"
        />
        <SelectField
          name="shape"
          label={t('fields.shape')}
          initial={record ? (record.shape ?? '') : 'round'}
          options={[...SHAPES.map((shape): [string, string] => [shape, t(`shapes.${shape}`)]), ['', t('shapes.none')]]}
        />
        <TextField
          name="size"
          label={inUnit(t('fields.size'), 'mm')}
          initial={record?.size}
          hint={t('orders.sizeHint')}
        />
        <NumberField name="thickness" label={inUnit(t('fields.thickness'), 'mm')} initial={record?.thickness} />
        <TextField name="grade" label={t('fields.grade')} initial={record?.grade} />
        <NumberField
          name="stripWidth"
          label={inUnit(t('fields.stripWidth'), 'mm')}
          initial={record?.stripWidth}
          placeholder={suggested ? q.width(suggested) : undefined}
          hint={suggested ? t('orders.suggested', { width: q.mm(suggested) }) : undefined}
          className="sm:col-span-2"
        />
        <NumberField
          name="quantity"
          label={t('fields.quantity')}
          initial={record?.quantity}
          hint={
            complete &&
            t('orders.amounts', { length: q.metres(pipeMetres(complete)), weight: q.tonnes(pipeKg(complete)) })
          }
        />
        <SelectField
          name="unit"
          label={t('fields.unit')}
          initial={record?.unit}
          options={QUANTITY_UNITS.map((unit) => [unit, t(`unitNames.${unit}`)])}
        />
        <NumberField
          name="pieceLength"
          label={inUnit(t('fields.pieceLength'), 'm')}
          initial={record?.pieceLength}
          placeholder={draft.unit === 'pcs' ? undefined : t('common.optional')}
        />
        <TextField name="dueDate" type="date" label={t('fields.dueDate')} initial={record?.dueDate} />
        <SelectField
          name="priority"
          label={t('fields.priority')}
          initial={record?.priority ?? 'normal'}
          options={PRIORITIES.map((priority) => [priority, t(`priorities.${priority}`)])}
        />
      </div>
    </Form>
  );
}
