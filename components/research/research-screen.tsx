'use client';

import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ResearchItem, SolverForm } from '@/lib/server/views/research';
import type { GridColumn } from '../lists/columns';
import { ListView } from '../lists/list-view';
import { useList } from '../lists/use-list';
import { useQuery } from '../lists/use-query';
import { useRefreshWhileActive } from '../lists/use-refresh';
import { Button, ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { PageHeader } from '../ui/page';
import { TextLink } from '../ui/text-link';
import { LaunchDialog } from './launch-dialog';
import { RunStatus } from './run-status';
import { useResearchWording } from './wording';

const MOST_COMPARED = 50;

export function ResearchScreen({ forms }: { forms: SolverForm[] }): ReactNode {
  const { t, q, precise, problemOf } = useResearchWording();
  const [query, change] = useQuery();
  const list = useList<ResearchItem>('jobs', query);
  const selection = useState(new Set<string>());
  const [launching, setLaunching] = useState<SolverForm>();
  useRefreshWhileActive(list);

  const shown = (
    header: string,
    width: number,
    cell: (run: ResearchItem) => ReactNode,
    numeric = false,
  ): GridColumn<ResearchItem> => ({
    name: header,
    header: t(header),
    width,
    numeric,
    cell,
  });
  const columns: GridColumn<ResearchItem>[] = [
    {
      name: 'number',
      header: t('research.run'),
      width: 90,
      entry: 'number',
      cell: ({ id, number }) => (
        <TextLink href={`/research/${id}`} tabIndex={-1}>
          {t('research.runNumber', { number })}
        </TextLink>
      ),
    },
    shown('research.solver', 160, ({ request }) => t(`research.solvers.${request.solver}`)),
    shown('research.problem', 240, problemOf),
    shown('research.fields.method', 120, ({ request }) =>
      request.sweep ? t('research.sweep') : String(request.options.method),
    ),
    shown('common.status', 110, (run) => <RunStatus run={run} />),
    shown('research.value', 110, ({ summary }) => summary && precise(summary.value), true),
    shown(
      'research.seconds',
      75,
      ({ seconds, summary, state }) => q.fixed(state === 'finished' && summary ? summary.seconds : seconds, 1),
      true,
    ),
    {
      name: 'createdAt',
      header: t('plans.created'),
      width: 150,
      entry: 'day',
      cell: ({ createdAt }) => q.moment(createdAt),
    },
  ];
  const chosen = [...selection[0]].slice(0, MOST_COMPARED);
  const compare = chosen.length > 1 && (
    <ButtonLink href={`/research/compare?ids=${chosen}`}>{t('research.compare', { count: chosen.length })}</ButtonLink>
  );
  return (
    <>
      <PageHeader title={t('pages.research')} summary={t('research.summary')}>
        {forms.map((form) => (
          <Button key={form.name} icon={Play} onClick={() => setLaunching(form)}>
            {t(`research.solvers.${form.name}`)}
          </Button>
        ))}
      </PageHeader>
      {list.total === 0 && Object.keys(query).length === 0 ? (
        <EmptyState title={t('research.empty')} text={t('research.emptyText')} />
      ) : (
        <ListView
          label={t('research.runs')}
          exportAs="jobs"
          list={list}
          columns={columns}
          change={change}
          selection={selection}
          actions={compare}
        />
      )}
      {launching && <LaunchDialog form={launching} onClose={() => setLaunching(undefined)} />}
    </>
  );
}
