import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { PlanView } from '@/lib/server/plans/views';
import { NUMBER_RULES } from '../rules/rules-screen';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';

export function RulesUsed({ plan: { rules, result, method, seconds, timeLimit } }: { plan: PlanView }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const byThickness = new Map(result?.groups.map((group) => [group.thickness, group]));
  const entries = [
    ...[...byThickness.values()].map(({ thickness, edgeTrim, maxStrips }) => [
      t('plan.thick', { thickness: q.mm(thickness) }),
      t('plan.band', { trim: q.mm(edgeTrim), strips: maxStrips }),
    ]),
    ...NUMBER_RULES.map((name) => [t(`fields.${name}`), q.number(rules[name], 3)]),
    [t('plan.method'), t(`methods.${method}`)],
    [t('plan.searched'), t('progress.elapsed', { seconds: Math.min(timeLimit, Math.round(seconds)), timeLimit })],
  ];
  return (
    <Panel title={t('plan.rules')} note={t('plan.checked')} className="break-inside-avoid">
      <dl className="grid gap-x-10 sm:grid-cols-2 xl:grid-cols-3">
        {entries.map(([label, value]) => (
          <div key={label} className="flex justify-between gap-3 border-line border-t py-1">
            <dt className="text-muted">{label}</dt>
            <dd className="text-right tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
    </Panel>
  );
}
