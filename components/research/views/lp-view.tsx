import type { ReactNode } from 'react';
import { sum } from '@/lib/numbers';
import type { Views } from '@/lib/server/views/research';
import { PHASES } from '@/lib/solvers/lp/result';
import { FaultList } from '../../ui/faults';
import { Figures } from '../../ui/figures';
import { Notice } from '../../ui/notice';
import { Panel } from '../../ui/page';
import { Table } from '../../ui/table';
import { ConvergenceChart } from '../convergence-chart';
import { useResearchWording } from '../wording';
import { ShareBar } from './share-bar';

const RESIDUALS = ['primal', 'gap', 'dual'] as const;

export function LpView({ view: { history, result, values } }: { view: Views['lp'] }): ReactNode {
  const { t, q, precise, small } = useResearchWording();
  const residuals = result ? result.residuals : history.at(-1);
  const { layout, projection, knownObjective } = result ?? {};
  const phases = PHASES.map((phase) => ({ phase, seconds: result?.time[phase] ?? 0 })).filter(
    ({ seconds }) => seconds > 0,
  );
  const total = sum(phases, ({ seconds }) => seconds);
  return (
    <>
      <Figures
        cards={[
          {
            label: t('lp.objective'),
            value: precise(result?.objective),
            notes: knownObjective === undefined ? [] : [t('lp.known', { value: precise(knownObjective) })],
          },
          ...RESIDUALS.map((name) => ({
            label: t(`lp.residuals.${name}`),
            value: residuals ? small(residuals[name]) : '–',
            notes: [],
          })),
          {
            label: t('lp.steps'),
            value: q.number(result?.effort.newtonSteps ?? history.at(-1)?.iteration ?? 0),
            notes: layout ? [t('lp.layout', { scheme: layout.scheme, ranks: layout.ranks })] : [],
          },
          {
            label: t('research.seconds'),
            value: q.fixed(result?.solveSeconds ?? history.at(-1)?.seconds ?? 0, 2),
            notes: result ? [result.method] : [],
          },
        ]}
      />
      <FaultList faults={result?.notices ?? []} tone="warn" />
      {projection?.exact && (
        <Notice tone="info">
          {t('lp.projection', {
            penalty: precise(projection.penalty),
            distance: precise(projection.distance),
            threshold: precise(projection.threshold),
          })}
        </Notice>
      )}
      {history.length > 0 && (
        <Panel title={t('research.convergence')} note={result && t('lp.shape', { ...result.shape })}>
          <ConvergenceChart
            logarithmic
            across={t('lp.steps')}
            series={RESIDUALS.map((name) => ({
              name: t(`lp.residuals.${name}`),
              points: history.map((point) => [point.iteration, point[name]]),
            }))}
          />
        </Panel>
      )}
      {result && (
        <div className="grid items-start gap-4 md:grid-cols-2">
          <Panel title={t('lp.time')}>
            <Table
              label={t('lp.time')}
              rows={phases}
              rowKey={({ phase }) => phase}
              columns={[
                { header: t('steel.part'), cell: ({ phase }) => t(`lp.phases.${phase}`) },
                { header: t('research.seconds'), numeric: true, cell: ({ seconds }) => q.fixed(seconds, 3) },
                { header: t('steel.share'), cell: ({ seconds }) => <ShareBar share={seconds / total} /> },
              ]}
            />
          </Panel>
          {values && (
            <Panel
              title={t(`lp.values.${values.of}`)}
              note={
                values.of !== 'crossed-bounds' && t('lp.nonzeros', { count: values.count, shown: values.first.length })
              }
            >
              <Table
                tall
                label={t(`lp.values.${values.of}`)}
                rows={values.first}
                rowKey={([name]) => name}
                columns={[
                  { header: t('fields.name'), cell: ([name]) => name },
                  {
                    header: t('research.value'),
                    numeric: true,
                    cell: ([, value]) => values.of !== 'crossed-bounds' && precise(value),
                  },
                ]}
              />
            </Panel>
          )}
        </div>
      )}
    </>
  );
}
