import { useLocale, useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { sendApi } from '../api';
import { entered } from '../lists/cell-editor';
import type { GridColumn } from '../lists/columns';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Form, type FormValues, NumberField, SelectField, TextField } from '../ui/form';

interface Props<Row> {
  subject: string;
  columns: GridColumn<Row>[];
  ids: string[];
  onDone(): void;
  onClose(): void;
}

/** Sets one field in all the selected rows. */
export function BulkEdit<Row>({ subject, columns, ids, onDone, onClose }: Props<Row>): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const editable = columns.filter(({ edits }) => edits);
  const [{ name, edits = '', entry = 'text' }, setColumn] = useState(editable[0]);
  const value = { name: 'value', label: t('grid.newValue') };
  const valueIn = ({ text, number }: FormValues): unknown =>
    entry === 'number' ? (number('value') ?? null) : entered(entry, text('value'), locale);
  return (
    <Dialog title={t('grid.changeTitle', { count: ids.length })} onClose={onClose}>
      <Form
        submit={(values) => sendApi('PATCH', subject, { ids, set: { [edits]: valueIn(values) } })}
        onEdit={({ text }) => setColumn(editable.find((column) => column.name === text('column')) ?? editable[0])}
        onDone={() => {
          onDone();
          onClose();
        }}
        label={t('common.save')}
        extra={<Button onClick={onClose}>{t('common.cancel')}</Button>}
      >
        <div className="grid gap-3 sm:grid-cols-2">
          <SelectField
            name="column"
            label={t('grid.field')}
            options={editable.map((column) => [column.name, column.header])}
          />
          {typeof entry === 'object' ? (
            <SelectField key={name} {...value} options={entry} />
          ) : entry === 'number' ? (
            <NumberField key={name} {...value} />
          ) : (
            <TextField key={name} {...value} type={entry === 'day' ? 'date' : 'text'} />
          )}
        </div>
      </Form>
    </Dialog>
  );
}
