'use client';

import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import { ROLES } from '@/lib/server/permissions';
import type { User } from '@/lib/server/users';
import type { GridColumn } from '../lists/columns';
import { ListView } from '../lists/list-view';
import { useColumns } from '../lists/use-columns';
import { useList } from '../lists/use-list';
import { useQuery } from '../lists/use-query';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CheckField, Form, type FormValues, SelectField, TextField } from '../ui/form';
import { Badge } from '../ui/notice';
import { PageHeader } from '../ui/page';
import { NewPasswordField } from './new-password-field';

export function UsersScreen({ save }: { save(input: unknown, id?: string): Promise<Outcome> }): ReactNode {
  const t = useTranslations();
  const column = useColumns();
  const [query, change] = useQuery();
  const list = useList<User>('users', query);
  const [open, setOpen] = useState<{ user?: User }>();
  const columns: GridColumn<User>[] = [
    column.text('name', t('fields.name'), 200),
    column.text('email', t('fields.email'), 240),
    {
      name: 'role',
      header: t('fields.role'),
      width: 100,
      entry: ROLES.map((role) => [role, t(`roles.${role}`)]),
      cell: ({ role }) => t(`roles.${role}`),
    },
    {
      name: 'disabled',
      header: t('common.status'),
      width: 100,
      entry: [
        ['no', t('users.active')],
        ['yes', t('users.disabled')],
      ],
      cell: ({ disabled }) => (
        <Badge tone={disabled ? undefined : 'good'}>{t(disabled ? 'users.disabled' : 'users.active')}</Badge>
      ),
    },
  ];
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
      <ListView
        label={t('pages.users')}
        exportAs="users"
        list={list}
        change={change}
        columns={columns}
        onOpen={(chosen) => setOpen({ user: chosen })}
      />
      {open && (
        <Dialog title={user?.name ?? t('users.add')} onClose={close}>
          <Form
            submit={submit}
            onDone={() => {
              list.reload();
              close();
            }}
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
