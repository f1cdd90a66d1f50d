import { clsx } from 'clsx';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { yieldOf } from '@/lib/mill/steel-balance';
import { smallest } from '@/lib/numbers';
import type { PlanSummary, PlanView } from '@/lib/server/views/plans';
import { sendApi } from '../api';
import { Button } from '../ui/button';
import { FaultList, useAttempt } from '../ui/faults';
import { Badge } from '../ui/notice';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';

/** The plans that one run found, side by side. The best of each figure is bold. */
export function AlternativesPanel({ plan, onChange }: { plan: PlanView; onChange?(plan: PlanView): void }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { busy, faults, run } = useAttempt();
  const { id, revision, alternatives, chosen, rules } = plan;
  if (alternatives.length < 2) return null;
  const figures: [label: string, of: (summary: PlanSummary) => number, show: (value: number) => string][] = [
    [t('steel.consumedKg'), ({ steel }) => steel.consumedKg, q.tonnes],
    [t('plan.yield'), ({ steel }) => -yieldOf(steel), (value) => q.percent(-value)],
    [t('steel.scrapKg'), ({ steel }) => steel.scrapKg, q.tonnes],
    [t('plan.setups'), ({ setups }) => setups, q.number],
    [t('plan.netCost'), ({ netCost }) => netCost, (cost) => q.money(cost, rules.currency)],
  ];
  if (alternatives.some(({ summary }) => summary.ordersShort > 0))
    figures.push([t('plans.ordersShort'), ({ ordersShort }) => ordersShort, q.number]);
  const cell = (name: string): string =>
    clsx('whitespace-nowrap px-3 py-1 text-right', name === chosen && 'bg-accent-soft');
  return (
    <Panel title={t('plan.alternatives')} note={t('plan.alternativesNote')} className="overflow-x-auto print:hidden">
      <table aria-label={t('plan.alternatives')} className="w-full">
        <thead>
          <tr>
            <td />
            {alternatives.map(({ name }) => (
              <th key={name} scope="col" className={clsx(cell(name), 'font-medium')}>
                {t(`alternatives.${name}`)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {figures.map(([label, of, show]) => (
            <tr key={label} className="border-line border-t">
              <th scope="row" className="px-2 text-left font-normal text-muted">
                {label}
              </th>
              {alternatives.map(({ name, summary }) => (
                <td
                  key={name}
                  className={clsx(
                    cell(name),
                    'tabular-nums',
                    of(summary) === smallest(alternatives.map((other) => of(other.summary))) && 'font-bold',
                  )}
                >
                  {show(of(summary))}
                </td>
              ))}
            </tr>
          ))}
          <tr>
            <td />
            {alternatives.map(({ name }) => (
              <td key={name} className={clsx(cell(name), 'h-10')}>
                {name === chosen && <Badge tone="info">{t('plan.shown')}</Badge>}
                {name !== chosen && onChange && (
                  <Button
                    disabled={busy}
                    aria-label={t('plan.useNamed', { name: t(`alternatives.${name}`) })}
                    onClick={() =>
                      run(() => sendApi<PlanView>('PATCH', `plans/${id}`, { revision, alternative: name }), onChange)
                    }
                  >
                    {t('plan.use')}
                  </Button>
                )}
              </td>
            ))}
          </tr>
        </tbody>
      </table>
      <FaultList faults={faults} />
    </Panel>
  );
}
