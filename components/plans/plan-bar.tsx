import { Play } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Outcome } from '@/lib/faults';
import { materialKey } from '@/lib/mill/material';
import { type Order, pipeKg } from '@/lib/mill/order';
import { GOALS } from '@/lib/mill/plan';
import { sum } from '@/lib/numbers';
import { DEFAULT_TIME_LIMIT, TIME_LIMITS } from '@/lib/server/plans/views';
import { CUTTING_METHODS } from '@/lib/solvers/cutting/problem';
import { Button } from '../ui/button';
import { FaultList, useAttempt } from '../ui/faults';
import { SelectField, valuesOf } from '../ui/form';
import { Notice } from '../ui/notice';
import { useQuantities } from '../ui/quantities';

export interface Planning {
  start(request: unknown): Promise<Outcome<{ id: string }>>;
  chooseMethod: boolean;
}

const INLINE = 'flex-row! items-center gap-2!';

export function PlanBar({
  orders,
  all,
  hasCoils,
  start,
  chooseMethod,
}: Planning & { orders: Order[]; all: boolean; hasCoils: boolean }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const { busy, faults, run } = useAttempt();
  if (!hasCoils) {
    const link = (text: ReactNode): ReactNode => (
      <Link href="/coils" className="font-medium underline">
        {text}
      </Link>
    );
    return <Notice tone="info">{t.rich('planBar.needCoils', { link })}</Notice>;
  }
  return (
    <form
      aria-label={t('planBar.label')}
      className="flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg border border-line bg-surface p-3"
      onSubmit={(event) => {
        event.preventDefault();
        const { text, number } = valuesOf(event.currentTarget);
        const request = {
          orders: orders.map(({ id }) => id),
          goal: text('goal'),
          timeLimit: number('timeLimit'),
          method: text('method') || undefined,
        };
        run(
          () => start(request),
          ({ id }) => router.push(`/plans/${id}`),
        );
      }}
    >
      <p className="min-w-48 flex-1">
        <span className="font-medium">
          {t('planBar.chosen', {
            weight: q.tonnes(sum(orders, pipeKg)),
            groups: new Set(orders.map(materialKey)).size,
          })}
        </span>
        {all && <span className="block text-muted text-xs">{t('planBar.hint')}</span>}
      </p>
      <SelectField
        name="goal"
        label={t('plan.goal')}
        className={INLINE}
        options={GOALS.map((goal) => [goal, t(`goals.${goal}`)])}
      />
      <SelectField
        name="timeLimit"
        label={t('planBar.timeLimit')}
        className={INLINE}
        initial={String(DEFAULT_TIME_LIMIT)}
        options={TIME_LIMITS.map((seconds) => [String(seconds), t('plan.seconds', { seconds })])}
      />
      {chooseMethod && (
        <SelectField
          name="method"
          label={t('plan.method')}
          className={INLINE}
          options={CUTTING_METHODS.map((method) => [method, t(`methods.${method}`)])}
        />
      )}
      <Button type="submit" look="primary" icon={Play} busy={busy} disabled={orders.length === 0}>
        {t(all ? 'planBar.planAll' : 'planBar.plan', { count: orders.length })}
      </Button>
      <div className="w-full empty:hidden">
        <FaultList faults={faults} />
      </div>
    </form>
  );
}
