import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Views } from '@/lib/server/views/research';
import { FaultList } from '../../ui/faults';
import { Figures } from '../../ui/figures';
import { Panel } from '../../ui/page';
import { Table } from '../../ui/table';
import { ConvergenceChart } from '../convergence-chart';
import { useResearchWording } from '../wording';

const AtomsView = dynamic(() => import('./atoms-view'), { ssr: false });

export function ClusterView({ view }: { view: Views['cluster'] }): ReactNode {
  const { t, q } = useResearchWording();
  const [picked, setPicked] = useState(0);
  const { energy, family, history, published, grownFrom } = view;
  const shown = family[picked] ?? family[0];
  return (
    <>
      <Figures
        across={3}
        cards={[
          {
            label: t('cluster.energy'),
            value: q.fixed(energy, 6),
            notes: grownFrom.length > 0 ? [t('cluster.grownFrom', { sizes: grownFrom.join(', ') })] : [],
          },
          {
            label: t('cluster.gap'),
            value: !published
              ? '–'
              : published.gap === 0
                ? t('cluster.matched')
                : q.fixed(published.gap, published.decimals),
            notes: [
              published
                ? `${q.fixed(published.energy, published.decimals)} · ${published.source}`
                : t('cluster.unpublished'),
            ],
          },
          {
            label: t('cluster.relaxations'),
            value: q.number(view.relaxations),
            notes: [t('cluster.toBest', { count: view.relaxationsToBest })],
          },
        ]}
      />
      <FaultList faults={view.notices} tone="warn" />
      <div className="grid gap-4 md:grid-cols-2">
        <Panel title={t('cluster.structure')} note={t('cluster.help')}>
          <AtomsView minimum={shown} />
        </Panel>
        <Panel title={t('cluster.family')}>
          <Table
            tall
            label={t('cluster.family')}
            rows={family}
            rowKey={(minimum) => String(minimum.energy)}
            rowClass={(minimum) => minimum === shown && 'bg-accent-soft'}
            columns={[
              {
                header: t('cluster.energy'),
                cell: (minimum) => (
                  <label className="flex items-center gap-2 tabular-nums">
                    <input
                      type="radio"
                      name="minimum"
                      checked={minimum === shown}
                      onChange={() => setPicked(family.indexOf(minimum))}
                      className="size-4 accent-accent"
                    />
                    {q.fixed(minimum.energy, 6)}
                  </label>
                ),
              },
              { header: t('cluster.above'), numeric: true, cell: (minimum) => q.fixed(minimum.energy - energy, 6) },
              { header: t('cluster.motif'), cell: ({ motif }) => t(`cluster.motifs.${motif}`) },
            ]}
          />
        </Panel>
      </div>
      <Panel title={t('research.convergence')}>
        <ConvergenceChart
          across={t('cluster.relaxations')}
          series={[{ name: t('cluster.energy'), points: history.map((point) => [point.relaxations, point.energy]) }]}
        />
      </Panel>
    </>
  );
}
