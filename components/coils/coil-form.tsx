import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Coil } from '@/lib/mill/coil';
import { RecordForm } from '../register/record-form';
import type { RecordFormProps } from '../register/register-screen';
import { CheckField, type FormValues, NumberField, TextField } from '../ui/form';
import { useQuantities } from '../ui/quantities';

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

export function CoilForm({ record, ...form }: RecordFormProps<Coil>): ReactNode {
  const t = useTranslations();
  const [purchasable, setPurchasable] = useState(record?.purchasable ?? false);
  const { inUnit } = useQuantities();
  return (
    <RecordForm {...form} draftOf={draftOf} onDraft={(draft) => setPurchasable(draft.purchasable === true)}>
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
    </RecordForm>
  );
}
