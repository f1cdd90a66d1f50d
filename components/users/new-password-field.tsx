import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { PASSWORD_LENGTH } from '@/lib/server/permissions';
import { TextField } from '../ui/form';

export function NewPasswordField({ label, placeholder }: { label: string; placeholder?: string }): ReactNode {
  const t = useTranslations('users');
  return (
    <TextField
      name="password"
      type="password"
      autoComplete="new-password"
      label={label}
      placeholder={placeholder}
      hint={t('passwordHint', { least: PASSWORD_LENGTH.least })}
    />
  );
}
