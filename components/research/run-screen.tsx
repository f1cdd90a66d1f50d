'use client';

import { RefreshCw, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { ResearchJob, SolverForm, SolverName, Views } from '@/lib/server/views/research';
import { isActive } from '@/lib/server/views/runs';
import { sendApi } from '../api';
import { Button, ButtonLink } from '../ui/button';
import { Confirm } from '../ui/dialog';
import { DownloadMenu } from '../ui/download-menu';
import { FaultList } from '../ui/faults';
import { Notice } from '../ui/notice';
import { PageHeader } from '../ui/page';
import { RunProgress } from '../ui/run-progress';
import { useLive } from '../use-live';
import { Comparison } from './comparison';
import { LaunchDialog } from './launch-dialog';
import { RunStatus } from './run-status';
import { ClusterView } from './views/cluster-view';
import { CoverView } from './views/cover-view';
import { LpView } from './views/lp-view';
import { useResearchWording } from './wording';

const VIEWS: { [Name in SolverName]: (props: { view: Views[Name] }) => ReactNode } = {
  lp: LpView,
  cover: CoverView,
  cluster: ClusterView,
};

export function RunScreen({
  initial,
  forms,
  files,
}: {
  initial: ResearchJob;
  forms: SolverForm[];
  files: string[];
}): ReactNode {
  const { t, q, fieldOf, problemOf } = useResearchWording();
  const router = useRouter();
  const { value: job, faults } = useLive(`jobs/${initial.id}`, initial, isActive);
  const [open, setOpen] = useState<'again' | 'delete'>();
  const { id, number, request, view, parts, failure, parentId } = job;
  const View = VIEWS[request.solver] as (props: { view: unknown }) => ReactNode;
  const form = forms.find(({ name }) => name === request.solver);
  const close = (): void => setOpen(undefined);
  const facts = [
    t(`research.solvers.${request.solver}`),
    problemOf(job),
    !request.sweep && `${request.options.method}, ${fieldOf('seed').toLowerCase()} ${request.seed}`,
    q.moment(job.createdAt),
  ];
  const ended = parts.filter((part) => !isActive(part)).length;
  const planned = request.spread ? request.spread.islands * request.spread.rounds : parts.length;
  const improving =
    planned > 0 ? t('research.partsDone', { ended, planned }) : view ? t('research.improving') : undefined;
  const offered = ['result.json', ...(view && !isActive(job) && !failure ? files : [])];
  return (
    <>
      <PageHeader
        title={t('research.runNumber', { number })}
        badge={<RunStatus run={job} />}
        summary={facts.filter(Boolean).join(' · ')}
      >
        {parentId && <ButtonLink href={`/research/${parentId}`}>{t('research.whole')}</ButtonLink>}
        {(view || parts.length > 0) && (
          <DownloadMenu
            label={t('plan.download')}
            offers={offered.map((name) => ({ label: name, path: `jobs/${id}/files/${name}` }))}
          />
        )}
        {!parentId && (
          <Button icon={Trash2} onClick={() => setOpen('delete')}>
            {t('common.delete')}
          </Button>
        )}
        <Button icon={RefreshCw} onClick={() => setOpen('again')}>
          {t('research.again')}
        </Button>
      </PageHeader>
      <FaultList faults={[...faults, ...(failure ? [failure] : [])]} />
      {isActive(job) && (
        <RunProgress
          run={job}
          timeLimit={Math.max(
            Math.floor(planned > 0 ? job.seconds : 0),
            request.timeLimit * (request.sweep ? planned : 1),
          )}
          improving={improving}
          stopPath={`jobs/${id}/stop`}
        />
      )}
      {job.state === 'finished' && job.stopped && <Notice tone="info">{t('research.stopped')}</Notice>}
      {view && <View view={view} />}
      {parts.length > 0 && <Comparison title={t(request.sweep ? 'research.sweep' : 'research.islands')} runs={parts} />}
      {open === 'again' && form && <LaunchDialog form={form} like={job} onClose={close} />}
      {open === 'delete' && (
        <Confirm
          title={t('research.deleteTitle', { number })}
          text={t('research.deleteText')}
          label={t('common.delete')}
          action={() => sendApi('DELETE', `jobs/${id}`)}
          onDone={() => router.push('/research')}
          onClose={close}
        />
      )}
    </>
  );
}
