'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { SystemView, TokenItem } from '@/lib/server/views/system';
import { useDescribeFault } from '../ui/faults';
import { Notice } from '../ui/notice';
import { PageHeader, Panel } from '../ui/page';
import { useWording } from '../ui/quantities';
import { Table } from '../ui/table';
import { TextLink } from '../ui/text-link';
import { useLive } from '../use-live';
import { TokensPanel } from './tokens-panel';

const POLL_MS = 3000;

export function SystemScreen({ initial, tokens }: { initial: SystemView; tokens: TokenItem[] }): ReactNode {
  const t = useTranslations('system');
  const { t: word, q } = useWording();
  const describe = useDescribeFault();
  const { version, queueIn, workers, queues, failed, lastBackup } = useLive(
    'system',
    initial,
    () => true,
    POLL_MS,
  ).value;
  return (
    <>
      <PageHeader title={word('pages.system')} summary={t('summary', { version, queueIn })} />
      {lastBackup?.error ? (
        <Notice tone="bad">{t('backupFailed', { time: q.moment(lastBackup.at), cause: lastBackup.error })}</Notice>
      ) : (
        <Notice tone="info">
          {lastBackup ? t('backedUp', { time: q.moment(lastBackup.at), path: lastBackup.path }) : t('noBackup')}
        </Notice>
      )}
      <div className="grid gap-4 md:grid-cols-2">
        <Panel title={t('workers')} note={t('moreWorkers')}>
          <Table
            label={t('workers')}
            rows={workers}
            rowKey={({ id }) => id}
            columns={[
              { header: t('machine'), cell: ({ host }) => host },
              { header: t('process'), numeric: true, cell: ({ pid }) => pid },
              { header: t('cores'), numeric: true, cell: ({ cores }) => cores },
              { header: t('since'), cell: ({ startedAt }) => q.moment(startedAt) },
            ]}
          />
        </Panel>
        <Panel title={t('queues')}>
          <Table
            label={t('queues')}
            rows={queues}
            rowKey={({ name }) => name}
            columns={[
              { header: t('work'), cell: ({ name }) => t(`queueNames.${name}`) },
              { header: word('widths.states.queued'), numeric: true, cell: ({ waiting }) => waiting },
              { header: word('widths.states.running'), numeric: true, cell: ({ running }) => running },
            ]}
          />
        </Panel>
      </div>
      <Panel title={t('failed')} note={failed.length === 0 && t('noneFailed')}>
        {failed.length > 0 && (
          <Table
            label={t('failed')}
            rows={failed}
            rowKey={({ id }) => id}
            columns={[
              {
                header: t('work'),
                cell: ({ kind, number, path }) => {
                  const name = word(`system.kinds.${kind}`, { number });
                  return path ? <TextLink href={path}>{name}</TextLink> : name;
                },
              },
              { header: word('audit.when'), cell: ({ at }) => q.moment(at) },
              { header: word('plan.why'), cell: ({ failure }) => describe(failure) },
            ]}
          />
        )}
      </Panel>
      <TokensPanel tokens={tokens} />
    </>
  );
}
