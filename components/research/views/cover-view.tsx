import type { ReactNode } from 'react';
import { sum } from '@/lib/numbers';
import type { Views } from '@/lib/server/views/research';
import { FaultList } from '../../ui/faults';
import { Figures } from '../../ui/figures';
import { Notice } from '../../ui/notice';
import { Panel } from '../../ui/page';
import { Table } from '../../ui/table';
import { ConvergenceChart } from '../convergence-chart';
import { useResearchWording } from '../wording';
import { ShareBar } from './share-bar';

export function CoverView({ view }: { view: Views['cover'] }): ReactNode {
  const { t, q, precise } = useResearchWording();
  const { cost, lowerBound, uncoverable, history, sets, setCount, rowsByCoverage } = view;
  if (cost === null || lowerBound === null) {
    const names = uncoverable?.rows.map(({ name }) => name).join(', ') ?? '';
    return <Notice tone="warn">{t('cover.uncoverable', { count: uncoverable?.count ?? 0, names })}</Notice>;
  }
  const rowCount = sum(rowsByCoverage, ({ rows }) => rows);
  const figures = [
    ['cover.cost', precise(cost)],
    ['research.bound', precise(lowerBound)],
    ['plan.gap', q.percent(cost > 0 ? (cost - lowerBound) / cost : 0)],
    ['cover.sets', q.number(setCount)],
    ['cover.children', q.number(view.children)],
    ['research.seconds', q.fixed(view.seconds, 2)],
  ];
  return (
    <>
      <Figures cards={figures.map(([key, value]) => ({ label: t(key), value, notes: [] }))} />
      <FaultList faults={view.notices} tone="warn" />
      <Panel title={t('research.convergence')}>
        <ConvergenceChart
          across={t('research.seconds')}
          series={[
            { name: t('cover.cost'), points: history.map((point) => [point.seconds, point.cost]) },
            {
              name: t('research.bound'),
              points: history.filter((point) => point.lowerBound > 0).map((point) => [point.seconds, point.lowerBound]),
            },
          ]}
        />
      </Panel>
      <div className="grid items-start gap-4 md:grid-cols-2">
        <Panel title={t('cover.sets')} note={sets.length < setCount && t('cover.first', { count: sets.length })}>
          <Table
            tall
            label={t('cover.sets')}
            rows={sets}
            rowKey={({ column }) => String(column)}
            columns={[
              { header: t('fields.name'), cell: ({ name }) => name },
              { header: t('cover.cost'), numeric: true, cell: (set) => precise(set.cost) },
              { header: t('research.fields.rows'), numeric: true, cell: ({ size }) => q.number(size) },
            ]}
          />
        </Panel>
        <Panel title={t('cover.coverage')}>
          <Table
            tall
            label={t('cover.coverage')}
            rows={rowsByCoverage}
            rowKey={({ times }) => String(times)}
            columns={[
              { header: t('cover.coveredBy'), cell: ({ times }) => t('cover.times', { count: times }) },
              { header: t('research.fields.rows'), numeric: true, cell: ({ rows }) => q.number(rows) },
              { header: t('steel.share'), cell: ({ rows }) => <ShareBar share={rows / rowCount} /> },
            ]}
          />
        </Panel>
      </div>
    </>
  );
}
