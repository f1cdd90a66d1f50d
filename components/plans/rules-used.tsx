import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { describeRules } from '@/lib/files/documents/plan-text';
import type { SlittingPlan } from '@/lib/mill/plan';
import type { PlanView } from '@/lib/server/views/plans';
import { Panel } from '../ui/page';
import { useWording } from '../ui/quantities';

export function RulesUsed({
  plan: { rules, method, seconds, timeLimit },
  result,
}: {
  plan: PlanView;
  result: SlittingPlan;
}): ReactNode {
  const t = useTranslations();
  const entries = [
    ...describeRules(rules, result, useWording()),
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
