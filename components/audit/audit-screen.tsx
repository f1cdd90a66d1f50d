'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { describeChanges } from '@/lib/faults';
import { AUDIT_ACTIONS, AUDIT_SUBJECTS, type AuditItem } from '@/lib/server/views/audit';
import type { GridColumn } from '../lists/columns';
import { ListView } from '../lists/list-view';
import { useColumns } from '../lists/use-columns';
import { useList } from '../lists/use-list';
import { useQuery } from '../lists/use-query';
import { PageHeader } from '../ui/page';
import { useWording } from '../ui/quantities';

export function AuditScreen(): ReactNode {
  const t = useTranslations();
  const wording = useWording();
  const column = useColumns();
  const [query, change] = useQuery();
  const list = useList<AuditItem>('audit', query);
  const columns: GridColumn<AuditItem>[] = [
    { name: 'at', header: t('audit.when'), width: 150, entry: 'day', cell: ({ at }) => wording.q.moment(at) },
    {
      ...column.text<AuditItem>('userName', t('audit.who'), 130),
      cell: ({ userName, demo }) => (demo ? `${userName} (${t('audit.subjects.demo')})` : userName),
    },
    {
      name: 'action',
      header: t('audit.action'),
      width: 130,
      entry: AUDIT_ACTIONS.map((action) => [action, t(`audit.actions.${action}`)]),
      cell: ({ action }) => t(`audit.actions.${action}`),
    },
    {
      name: 'subject',
      header: t('audit.subject'),
      width: 85,
      entry: AUDIT_SUBJECTS.map((subject) => [subject, t(`audit.subjects.${subject}`)]),
      cell: ({ subject }) => t(`audit.subjects.${subject}`),
    },
    column.text('record', t('audit.record'), 150),
    {
      name: 'changes',
      header: t('audit.changes'),
      width: 460,
      cell: ({ changes }) => describeChanges(changes, wording.t),
    },
  ];
  return (
    <>
      <PageHeader title={t('pages.audit')} summary={t('audit.summary')} />
      <ListView label={t('pages.audit')} exportAs="audit" list={list} columns={columns} change={change} />
    </>
  );
}
