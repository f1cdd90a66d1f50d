'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Form, TextField } from '../ui/form';
import { signIn } from './session';

export function SignInForm(): ReactNode {
  const t = useTranslations();
  return (
    <Form submit={({ text }) => signIn(text('email'), text('password'))} label={t('pages.signIn')}>
      <TextField name="email" type="email" autoComplete="username" label={t('fields.email')} autoFocus />
      <TextField
        name="password"
        type="password"
        autoComplete="current-password"
        label={t('fields.password')}
        hint={t('signIn.forgot')}
      />
    </Form>
  );
}
