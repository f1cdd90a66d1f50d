import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Goal, SlittingPlan } from '@/lib/mill/plan';
import { yieldOf } from '@/lib/mill/steel-balance';
import { sum } from '@/lib/numbers';
import { useQuantities } from '../ui/quantities';

export function PlanFigures({ plan, goal, currency }: { plan: SlittingPlan; goal: Goal; currency: string }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { steel, gap, coilCount } = plan;
  const toBuy = sum(plan.groups, (group) => group.coils.filter((coil) => coil.toBuy).length);
  const figures = [
    [t('plan.yield'), q.percent(yieldOf(steel)), t('figures.ordered', { weight: q.tonnes(steel.orderedKg) })],
    [t('steel.consumedKg'), q.tonnes(steel.consumedKg), t('figures.coils', { count: coilCount, toBuy })],
    [
      t('steel.scrapKg'),
      q.tonnes(steel.scrapKg),
      t('figures.ofConsumed', { share: q.percent(steel.scrapKg / steel.consumedKg) }),
    ],
    [
      t('plan.setups'),
      q.number(plan.setups),
      t('figures.groups', { count: plan.groups.filter((group) => group.coils.length > 0).length }),
    ],
    [t('plan.netCost'), q.money(plan.netCost, currency), t('figures.netCost')],
    [
      t('plan.gap'),
      gap === null ? '–' : q.percent(gap),
      t(
        gap === null
          ? 'figures.noBound'
          : goal === 'cost'
            ? 'figures.gapOfCost'
            : gap === 0
              ? 'figures.proven'
              : 'figures.gap',
      ),
    ],
  ];
  return (
    <dl className="grid shrink-0 grid-cols-2 gap-px overflow-hidden rounded-lg border border-line bg-line sm:grid-cols-3 xl:grid-cols-6 print:grid-cols-3">
      {figures.map(([label, value, note]) => (
        <div key={label} className="bg-surface px-4 py-3">
          <dt className="text-muted text-xs">{label}</dt>
          <dd className="font-semibold text-xl tabular-nums tracking-tight">{value}</dd>
          <dd className="text-muted text-xs">{note}</dd>
        </div>
      ))}
    </dl>
  );
}
