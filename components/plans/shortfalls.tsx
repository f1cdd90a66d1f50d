import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { SlittingPlan } from '@/lib/mill/plan';
import { sum } from '@/lib/numbers';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';

export function Shortfalls({ plan: { shortfalls, purchases } }: { plan: SlittingPlan }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  if (shortfalls.length === 0) return null;
  const title = t('plan.notPlanned');
  return (
    <Panel
      title={title}
      note={t('plan.notPlannedNote', { count: shortfalls.length, weight: q.tonnes(sum(shortfalls, ({ kg }) => kg)) })}
      className="border-warn bg-warn-soft"
    >
      <Table
        label={title}
        rows={shortfalls}
        rowKey={({ order }) => order}
        columns={[
          {
            header: t('fields.order'),
            cell: ({ order }) => <span className="whitespace-nowrap font-medium">{order}</span>,
          },
          { header: t('plan.missing'), numeric: true, cell: ({ metres }) => q.metres(metres) },
          { header: t('fields.weightKg'), numeric: true, cell: ({ kg }) => q.kg(kg) },
          { header: t('plan.why'), cell: ({ reason: { code, ...values } }) => t(`shortfalls.${code}`, values) },
        ]}
      />
      {purchases.length > 0 && (
        <div className="px-2">
          <h3 className="font-semibold">{t('plan.toBuy')}</h3>
          <ul>
            {purchases.map(({ grade, thickness, count, width, weightKg }) => (
              <li key={`${grade} ${thickness}`}>
                {t('plan.purchase', { grade, thickness, count, width: q.mm(width), weight: q.tonnes(weightKg, 1) })}
              </li>
            ))}
          </ul>
        </div>
      )}
    </Panel>
  );
}
