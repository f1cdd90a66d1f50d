import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { Form, type FormValues } from '../ui/form';
import type { RecordFormProps } from './register-screen';

interface Props extends Omit<RecordFormProps<unknown>, 'record'> {
  draftOf(values: FormValues): Record<string, unknown>;
  onDraft?(draft: Record<string, unknown>): void;
  children: ReactNode;
}

export function RecordForm({ draftOf, onDraft, save, onClose, children }: Props): ReactNode {
  const t = useTranslations('common');
  return (
    <Form
      submit={(values) => save(draftOf(values))}
      onDone={onClose}
      onEdit={(values) => onDraft?.(draftOf(values))}
      label={t('save')}
      extra={<Button onClick={onClose}>{t('cancel')}</Button>}
    >
      <div className="grid gap-3 sm:grid-cols-3">{children}</div>
    </Form>
  );
}
