'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/server/permissions';
import { Form, TextField } from '../ui/form';
import { Notice } from '../ui/notice';
import { PageHeader, Panel } from '../ui/page';
import { NewPasswordField } from './new-password-field';
import { changePassword } from './session';

export function AccountScreen({ actor }: { actor: Actor }): ReactNode {
  const t = useTranslations();
  const [changed, setChanged] = useState(false);
  return (
    <div className="flex max-w-md flex-col gap-4">
      <PageHeader
        title={t('pages.account')}
        summary={[actor.name, actor.email, t(`roles.${actor.role}`)].join(' · ')}
      />
      <Panel title={t('account.change')}>
        {changed ? (
          <Notice tone="good">{t('account.changed')}</Notice>
        ) : (
          <Form
            submit={({ text }) => changePassword(text('currentPassword'), text('password'))}
            onDone={() => setChanged(true)}
            label={t('account.change')}
          >
            <TextField
              name="currentPassword"
              type="password"
              autoComplete="current-password"
              label={t('account.current')}
            />
            <NewPasswordField label={t('users.newPassword')} />
          </Form>
        )}
      </Panel>
    </div>
  );
}
