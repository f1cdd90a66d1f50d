import { useTranslations } from 'next-intl';
import type { Material } from '@/lib/mill/material';
import { useQuantities } from '../ui/quantities';
import type { GridColumn, Options } from './columns';

interface CommonColumns {
  /** Grade and thickness. */
  material<Row extends Material>(editable?: boolean): GridColumn<Row>[];
  /** A field that is shown, filtered and edited as one number, or as one day. */
  number<Row>(
    name: keyof Row & string,
    header: string,
    width: number,
    show: (value: number) => string,
    editable?: boolean,
  ): GridColumn<Row>;
  day<Row>(name: keyof Row & string, header: string): GridColumn<Row>;
  text<Row>(name: keyof Row & string, header: string, width: number, editable?: boolean): GridColumn<Row>;
  answers: Options;
}

/** The kinds of column that most lists have. */
export function useColumns(): CommonColumns {
  const t = useTranslations();
  const q = useQuantities();
  const text: CommonColumns['text'] = (name, header, width, editable) => ({
    name,
    header,
    width,
    entry: 'text',
    edits: editable ? name : undefined,
    cell: (row) => row[name] as string | null,
  });
  const number: CommonColumns['number'] = (name, header, width, show, editable) => ({
    name,
    header,
    width,
    numeric: true,
    entry: 'number',
    edits: editable ? name : undefined,
    cell: (row) => row[name] !== null && show(row[name] as number),
  });
  return {
    text,
    number,
    day: (name, header) => ({
      name,
      header,
      width: 108,
      numeric: true,
      entry: 'day',
      edits: name,
      cell: (row) => q.day(row[name] as string | null),
    }),
    material: <Row extends Material>(editable = false) => [
      text<Row>('grade', t('fields.grade'), 68, editable),
      number<Row>('thickness', t('fields.thickness'), 80, q.mm, editable),
    ],
    answers: [
      ['yes', t('common.yes')],
      ['no', t('common.no')],
    ],
  };
}
