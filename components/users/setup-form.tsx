'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Outcome } from '@/lib/faults';
import { Form, type FormValues, TextField } from '../ui/form';
import { NewPasswordField } from './new-password-field';
import { signIn } from './session';

export function SetupForm({ create }: { create(input: unknown): Promise<Outcome> }): ReactNode {
  const t = useTranslations();
  const submit = async ({ text }: FormValues): Promise<Outcome> => {
    // Nobody could reset a mistyped password for the only admin.
    if (text('password') !== text('repeat'))
      return { ok: false, faults: [{ code: 'passwordsDiffer', field: 'repeat' }] };
    const created = await create({ name: text('name'), email: text('email'), password: text('password') });
    return created.ok ? signIn(text('email'), text('password')) : created;
  };
  return (
    <Form submit={submit} label={t('setup.create')}>
      <p className="text-muted">{t('setup.text')}</p>
      <TextField name="name" autoComplete="name" label={t('fields.name')} autoFocus />
      <TextField name="email" type="email" autoComplete="username" label={t('fields.email')} />
      <NewPasswordField label={t('fields.password')} />
      <TextField name="repeat" type="password" autoComplete="new-password" label={t('setup.repeat')} />
    </Form>
  );
}
