import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Bar, BarChart, LabelList, XAxis, YAxis } from 'recharts';
import { isScrapPart, SCRAP_PARTS, STEEL_ROWS, type Steel } from '@/lib/mill/plan';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';

const KEPT = ['surplusKg', 'remnantKg'] as const;

/** `link` makes a part's weight lead to what it is a sum of. */
export function SteelPanel({
  steel,
  title,
  link,
}: {
  steel: Steel;
  title?: string;
  link?(part: keyof Steel, weight: string): ReactNode;
}): ReactNode {
  const t = useTranslations('steel');
  const q = useQuantities();
  // A year's steel is too much to read in kilograms.
  const weigh = (kg: number): string => (link ? q.tonnes(kg) : q.kg(kg));
  // Ordered steel would dwarf the rest, so the chart shows only what is not ordered.
  const bars = [...KEPT, ...SCRAP_PARTS].map((part) => ({
    name: t(part),
    kg: steel[part],
    label: weigh(steel[part]),
    fill: isScrapPart(part) ? 'var(--color-bad)' : 'var(--color-accent)',
  }));
  return (
    <Panel title={title ?? t('title')} note={t('note')} className="break-inside-avoid">
      <div className="grid gap-x-10 gap-y-4 md:grid-cols-[2fr_3fr]">
        <Table
          label={t('title')}
          rows={[...STEEL_ROWS]}
          rowKey={(part) => part}
          rowClass={(part) => (part === 'consumedKg' ? 'font-semibold' : isScrapPart(part) && 'text-muted')}
          columns={[
            {
              header: t('part'),
              cell: (part) => <span className={isScrapPart(part) ? 'block pl-4' : undefined}>{t(part)}</span>,
            },
            {
              header: t('weight'),
              numeric: true,
              cell: (part) => link?.(part, weigh(steel[part])) ?? weigh(steel[part]),
            },
            { header: t('share'), numeric: true, cell: (part) => q.percent(steel[part] / (steel.consumedKg || 1)) },
          ]}
        />
        <figure className="min-w-0">
          <figcaption className="py-1.5 font-medium text-muted text-xs">
            {t('notOrdered', { weight: weigh(steel.consumedKg - steel.orderedKg) })}
          </figcaption>
          <BarChart
            responsive
            data={bars}
            layout="vertical"
            margin={{ right: 80 }}
            style={{ width: '100%', height: 250 }}
            accessibilityLayer={false}
          >
            <XAxis type="number" hide domain={[0, 'dataMax']} />
            <YAxis
              type="category"
              dataKey="name"
              width={165}
              tickLine={false}
              stroke="var(--color-edge)"
              tick={{ fill: 'var(--color-ink)' }}
            />
            <Bar dataKey="kg" barSize={20} minPointSize={1} isAnimationActive={false}>
              <LabelList dataKey="label" position="right" fill="var(--color-ink)" />
            </Bar>
          </BarChart>
        </figure>
      </div>
    </Panel>
  );
}
