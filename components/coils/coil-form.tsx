import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Coil } from '@/lib/mill/coil';
import type { RecordFormProps } from '../register/register-screen';
import { Button } from '../ui/button';
import { CheckField, Form, type FormValues, NumberField, TextField } from '../ui/form';

function draftOf({ text, number, checked }: FormValues): Record<keyof Coil, unknown> {
  return {
    id: text('id'),
    heat: text('heat'),
    grade: text('grade'),
    thickness: number('thickness'),
    width: number('width'),
    weightKg: number('weightKg'),
    pricePerTonne: number('pricePerTonne'),
    receivedOn: text('receivedOn'),
    count: number('count'),
    purchasable: checked('purchasable'),
  };
}

export function CoilForm({ record, save, onClose }: RecordFormProps<Coil>): ReactNode {
  const t = useTranslations();
  const [purchasable, setPurchasable] = useState(record?.purchasable);
  const inUnit = (label: string, unit: 'mm' | 'kg'): string => t('common.inUnit', { label, unit: t(`units.${unit}`) });
  return (
    <Form
      submit={(values) => save(draftOf(values))}
      onDone={onClose}
      onEdit={({ checked }) => setPurchasable(checked('purchasable'))}
      label={t('common.save')}
      extra={<Button onClick={onClose}>{t('common.cancel')}</Button>}
    >
      <div className="grid gap-3 sm:grid-cols-3">
        <TextField name="id" label={t('fields.coil')} initial={record?.id} />
        <TextField name="heat" label={t('fields.heat')} initial={record?.heat} placeholder={t('common.optional')} />
        <TextField name="grade" label={t('fields.grade')} initial={record?.grade} />
        <NumberField name="thickness" label={inUnit(t('fields.thickness'), 'mm')} initial={record?.thickness} />
        <NumberField name="width" label={inUnit(t('fields.width'), 'mm')} initial={record?.width} />
        <NumberField
          name="weightKg"
          label={inUnit(t('fields.weightKg'), 'kg')}
          initial={record?.weightKg}
          hint={t('coils.weightHint')}
        />
        <NumberField
          name="pricePerTonne"
          label={t('fields.pricePerTonne')}
          initial={record?.pricePerTonne}
          placeholder={t('coils.defaultPrice')}
        />
        <TextField name="receivedOn" type="date" label={t('fields.receivedOn')} initial={record?.receivedOn} />
        <NumberField
          name="count"
          label={t('fields.count')}
          initial={record?.count ?? 1}
          disabled={purchasable}
          hint={t('coils.countHint')}
        />
        <CheckField
          name="purchasable"
          label={t('fields.purchasable')}
          initial={record?.purchasable}
          hint={t('coils.purchasableHint')}
          className="sm:col-span-3"
        />
      </div>
    </Form>
  );
}
