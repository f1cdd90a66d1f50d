import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { SHAPES, type Shape, suggestedStripWidth } from '@/lib/mill/geometry';
import type { Order } from '@/lib/mill/order';
import { type FormValues, NumberField, SelectField, TextField } from '../ui/form';
import { useQuantities } from '../ui/quantities';

export type SectionValues = Pick<Order, 'shape' | 'size' | 'thickness' | 'grade' | 'stripWidth' | 'pieceLength'>;

export function sectionOf({ text, number }: FormValues): Record<keyof SectionValues, unknown> {
  return {
    shape: text('shape'),
    size: text('size'),
    thickness: number('thickness'),
    grade: text('grade'),
    stripWidth: number('stripWidth'),
    pieceLength: number('pieceLength'),
  };
}

interface Props {
  initial?: SectionValues;
  /** What the form holds now. */
  draft: Record<string, unknown>;
  /** An order may be for a bare strip, and its pipe may be fixed by its product. */
  forOrder?: boolean;
  fixed?: boolean;
}

/** The fields that say what pipe it is, with the strip width that they suggest. */
export function SectionFields({ initial, draft, forOrder, fixed }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const suggested = suggestedStripWidth({
    shape: (draft.shape || null) as Shape | null,
    size: String(draft.size ?? ''),
    thickness: Number(draft.thickness),
  });
  const shapes = SHAPES.map((shape): [string, string] => [shape, t(`shapes.${shape}`)]);
  return (
    <>
      <SelectField
        name="shape"
        label={t('fields.shape')}
        initial={initial ? (initial.shape ?? '') : 'round'}
        options={forOrder ? [...shapes, ['', t('shapes.none')]] : shapes}
        disabled={fixed}
      />
      <TextField
        name="size"
        label={q.inUnit(t('fields.size'), 'mm')}
        initial={initial?.size}
        hint={t('orders.sizeHint')}
        disabled={fixed}
      />
      <NumberField
        name="thickness"
        label={q.inUnit(t('fields.thickness'), 'mm')}
        initial={initial?.thickness}
        disabled={fixed}
      />
      <TextField name="grade" label={t('fields.grade')} initial={initial?.grade} disabled={fixed} />
      <NumberField
        name="stripWidth"
        label={q.inUnit(t('fields.stripWidth'), 'mm')}
        initial={initial?.stripWidth}
        placeholder={suggested && !fixed ? q.width(suggested) : undefined}
        hint={
          suggested && !fixed
            ? t(forOrder ? 'orders.suggested' : 'products.suggestedHint', { width: q.mm(suggested) })
            : undefined
        }
      />
      <NumberField
        name="pieceLength"
        label={q.inUnit(t('fields.pieceLength'), 'm')}
        initial={initial?.pieceLength}
        placeholder={draft.unit === 'pcs' ? undefined : t('common.optional')}
      />
    </>
  );
}
