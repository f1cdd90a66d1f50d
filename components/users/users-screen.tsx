'use client';

import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useMemo, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import { ROLES } from '@/lib/server/permissions';
import type { User } from '@/lib/server/users';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CheckField, Form, type FormValues, SelectField, TextField } from '../ui/form';
import { Grid, type GridColumn } from '../ui/grid';
import { Badge } from '../ui/notice';
import { PageHeader } from '../ui/page';
import { NewPasswordField } from './new-password-field';

export function UsersScreen({
  users,
  save,
}: {
  users: User[];
  save(input: unknown, id?: string): Promise<Outcome>;
}): ReactNode {
  const t = useTranslations();
  const [open, setOpen] = useState<{ user?: User }>();
  const columns = useMemo(
    (): GridColumn<User>[] => [
      { header: t('fields.name'), width: 200, value: (user) => user.name },
      { header: t('fields.email'), width: 240, value: (user) => user.email },
      { header: t('fields.role'), width: 100, value: (user) => t(`roles.${user.role}`) },
      {
        header: t('common.status'),
        width: 100,
        value: (user) => Number(user.disabled),
        cell: ({ disabled }) => (
          <Badge tone={disabled ? undefined : 'good'}>{t(disabled ? 'users.disabled' : 'users.active')}</Badge>
        ),
      },
    ],
    [t],
  );
  const user = open?.user;
  const close = (): void => setOpen(undefined);
  const submit = ({ text, checked }: FormValues): Promise<Outcome> =>
    save(
      {
        name: text('name'),
        email: text('email'),
        role: text('role'),
        password: text('password'),
        ...(user && { disabled: checked('disabled') }),
      },
      user?.id,
    );

  return (
    <>
      <PageHeader title={t('pages.users')} summary={t('users.summary')}>
        <Button icon={Plus} look="primary" onClick={() => setOpen({})}>
          {t('users.add')}
        </Button>
      </PageHeader>
      <Grid label={t('pages.users')} rows={users} columns={columns} onOpen={(chosen) => setOpen({ user: chosen })} />
      {open && (
        <Dialog title={user?.name ?? t('users.add')} onClose={close}>
          <Form
            submit={submit}
            onDone={close}
            label={t('common.save')}
            extra={<Button onClick={close}>{t('common.cancel')}</Button>}
          >
            <div className="grid gap-3 sm:grid-cols-2">
              <TextField name="name" label={t('fields.name')} initial={user?.name} />
              <TextField name="email" type="email" label={t('fields.email')} initial={user?.email} />
              <SelectField
                name="role"
                label={t('fields.role')}
                initial={user?.role}
                options={ROLES.map((role) => [role, t(`roles.${role}`)])}
              />
              <NewPasswordField
                label={t(user ? 'users.newPassword' : 'fields.password')}
                placeholder={user && t('users.keepPassword')}
              />
              {user && (
                <CheckField
                  name="disabled"
                  label={t('users.disabled')}
                  hint={t('users.disabledHint')}
                  initial={user.disabled}
                  className="sm:col-span-2"
                />
              )}
            </div>
          </Form>
        </Dialog>
      )}
    </>
  );
}
