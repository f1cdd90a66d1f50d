import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { ROLES } from '@/lib/server/permissions';
import type { TokenItem } from '@/lib/server/views/system';
import { sendApi } from '../api';
import { Button } from '../ui/button';
import { Confirm, Dialog } from '../ui/dialog';
import { Form, SelectField, TextField } from '../ui/form';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';
import { LINK } from '../ui/text-link';

export function TokensPanel({ tokens }: { tokens: TokenItem[] }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const [open, setOpen] = useState<{ secret?: string; revoke?: TokenItem }>();
  const close = (): void => {
    setOpen(undefined);
    router.refresh();
  };
  const { secret, revoke } = open ?? {};
  return (
    <Panel
      title={t('tokens.title')}
      note={
        <a href="/api/openapi.json" className={LINK}>
          OpenAPI
        </a>
      }
    >
      <p className="text-muted">{t('tokens.summary')}</p>
      {tokens.length > 0 && (
        <Table
          label={t('tokens.title')}
          rows={tokens}
          rowKey={({ id }) => id}
          columns={[
            { header: t('fields.name'), cell: ({ name }) => name },
            { header: t('fields.role'), cell: ({ role }) => t(`roles.${role}`) },
            { header: t('plans.created'), cell: ({ createdAt, createdBy }) => `${q.moment(createdAt)} · ${createdBy}` },
            { header: t('tokens.lastUsed'), cell: ({ lastUsedAt }) => (lastUsedAt ? q.moment(lastUsedAt) : '–') },
            {
              header: t('floor.action'),
              hideHeader: true,
              numeric: true,
              cell: (token) => (
                <Button
                  look="quiet"
                  aria-label={t('tokens.revokeNamed', { name: token.name })}
                  onClick={() => setOpen({ revoke: token })}
                >
                  {t('tokens.revoke')}
                </Button>
              ),
            },
          ]}
        />
      )}
      <Button className="self-start" onClick={() => setOpen({})}>
        {t('tokens.add')}
      </Button>
      {revoke && (
        <Confirm
          title={t('tokens.revokeNamed', { name: revoke.name })}
          text={t('tokens.revokeText')}
          label={t('tokens.revoke')}
          action={() => sendApi('DELETE', `tokens/${revoke.id}`)}
          onDone={close}
          onClose={close}
        />
      )}
      {open && !revoke && (
        <Dialog title={t('tokens.add')} onClose={close}>
          {secret ? (
            <>
              <TextField
                name="secret"
                label={t('tokens.secret')}
                hint={t('tokens.secretHint')}
                initial={secret}
                readOnly
                autoFocus
                onFocus={({ target }) => target.select()}
              />
              <Button look="primary" className="self-end" onClick={close}>
                {t('common.done')}
              </Button>
            </>
          ) : (
            <Form<{ secret: string }>
              submit={({ text }) => sendApi('POST', 'tokens', { name: text('name'), role: text('role') })}
              onDone={setOpen}
              label={t('common.save')}
            >
              <div className="grid gap-3 sm:grid-cols-2">
                <TextField name="name" label={t('fields.name')} hint={t('tokens.nameHint')} />
                <SelectField
                  name="role"
                  label={t('fields.role')}
                  options={ROLES.map((role) => [role, t(`roles.${role}`)])}
                />
              </div>
            </Form>
          )}
        </Dialog>
      )}
    </Panel>
  );
}
