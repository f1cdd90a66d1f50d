'use client';

import type { ReactNode } from 'react';
import type { ResearchItem } from '@/lib/server/views/research';
import { useDescribeFault } from '../ui/faults';
import { Panel } from '../ui/page';
import { Table, type TableColumn } from '../ui/table';
import { TextLink } from '../ui/text-link';
import { ConvergenceChart } from './convergence-chart';
import { RunStatus } from './run-status';
import { settingsOf, useResearchWording } from './wording';

const MOST_CURVES = 15;

/** Runs side by side, with a column for each setting in which they differ. */
export function Comparison({ title, runs }: { title: string; runs: ResearchItem[] }): ReactNode {
  const { t, q, precise, fieldOf, problemOf } = useResearchWording();
  const describe = useDescribeFault();
  const settings = new Map(runs.map((run) => [run, settingsOf(run.request)]));
  const differs = (of: (run: ResearchItem) => unknown): boolean => new Set(runs.map(of)).size > 1;
  const paths = [...new Set([...settings.values()].flatMap(Object.keys))].filter(
    (path) =>
      /^(options\.|seed|timeLimit|generate\.(seed|maxCost))/.test(path) && differs((run) => settings.get(run)?.[path]),
  );
  const nameOf = ({ number }: ResearchItem): string => t('research.runNumber', { number });
  const shown = (value: unknown): string =>
    typeof value === 'boolean' ? t(value ? 'common.yes' : 'common.no') : String(value ?? '–');
  const when = (needed: boolean, column: TableColumn<ResearchItem>): TableColumn<ResearchItem>[] =>
    needed ? [column] : [];
  const series = runs.flatMap((run) =>
    run.summary?.curve.length ? { name: nameOf(run), points: run.summary.curve } : [],
  );
  const isLp = runs[0]?.request.solver === 'lp';
  const hasChart = series.length > 0 && !differs((run) => run.request.solver) && !differs((run) => run.round);
  return (
    <Panel title={title} note={hasChart && t(isLp ? 'research.largestResidual' : 'research.valueOverTime')}>
      {hasChart && (
        <ConvergenceChart series={series.slice(0, MOST_CURVES)} across={t('research.seconds')} logarithmic={isLp} />
      )}
      <Table
        label={title}
        rows={runs}
        rowKey={({ id }) => id}
        columns={[
          {
            header: t('research.run'),
            cell: (run) => (
              <span className="whitespace-nowrap">
                <TextLink href={`/research/${run.id}`}>{nameOf(run)}</TextLink>
              </span>
            ),
          },
          ...when(
            differs(({ round }) => round),
            { header: t('research.round'), cell: ({ round }) => round + 1 },
          ),
          ...when(differs(problemOf), { header: t('research.problem'), cell: problemOf }),
          ...paths.map((path) => ({
            header: fieldOf(path),
            cell: (run: ResearchItem) => shown(settings.get(run)?.[path]),
          })),
          {
            header: t('common.status'),
            cell: (run) => (
              <>
                <RunStatus run={run} /> {run.failure && describe(run.failure)}
              </>
            ),
          },
          { header: t('research.value'), numeric: true, cell: ({ summary }) => precise(summary?.value) },
          ...when(
            runs.some(({ summary }) => summary?.bound),
            { header: t('research.bound'), numeric: true, cell: ({ summary }) => precise(summary?.bound) },
          ),
          {
            header: t('research.seconds'),
            numeric: true,
            cell: ({ summary }) => summary && q.fixed(summary.seconds, 2),
          },
        ]}
      />
    </Panel>
  );
}
