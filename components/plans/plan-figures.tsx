import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { SlittingPlan } from '@/lib/mill/plan';
import { yieldOf } from '@/lib/mill/steel-balance';
import { sum } from '@/lib/numbers';
import { Figures } from '../ui/figures';
import { useQuantities } from '../ui/quantities';

export function PlanFigures({ plan, currency }: { plan: SlittingPlan; currency: string }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { steel, gap, coilCount } = plan;
  const cutting = plan.groups.filter((group) => group.coils.length > 0);
  const toBuy = sum(cutting, (group) => group.coils.filter((coil) => coil.toBuy).length);
  const proven = cutting.every(({ objective }) => objective?.proven);
  const exact = cutting.every(({ bounds }) => bounds.exact);
  const figures = [
    [t('plan.yield'), q.percent(yieldOf(steel)), t('figures.ordered', { weight: q.tonnes(steel.orderedKg) })],
    [t('steel.consumedKg'), q.tonnes(steel.consumedKg), t('figures.coils', { count: coilCount, toBuy })],
    [
      t('steel.scrapKg'),
      q.tonnes(steel.scrapKg),
      t('figures.ofConsumed', { share: q.percent(steel.scrapKg / (steel.consumedKg || 1)) }),
    ],
    [t('plan.setups'), q.number(plan.setups), t('figures.groups', { count: cutting.length })],
    [t('plan.netCost'), q.money(plan.netCost, currency), t('figures.netCost')],
    [
      t('plan.gap'),
      gap === null ? '–' : q.percent(gap),
      t(`figures.${gap === null ? 'noBound' : proven ? 'proven' : exact ? 'gap' : 'gapAbout'}`),
    ],
  ];
  return <Figures cards={figures.map(([label, value, note]) => ({ label, value, notes: [note] }))} />;
}
