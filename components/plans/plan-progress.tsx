import { CircleStop } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Progress } from 'radix-ui';
import type { ReactNode } from 'react';
import type { PlanView } from '@/lib/server/plans/views';
import { callApi } from '../api';
import { Button } from '../ui/button';
import { FaultList, useAttempt } from '../ui/faults';

export function PlanProgress({ plan, canStop }: { plan: PlanView; canStop: boolean }): ReactNode {
  const t = useTranslations('progress');
  const { busy, faults, run } = useAttempt();
  const { id, state, timeLimit, stopped, result } = plan;
  const seconds = Math.min(timeLimit, Math.floor(plan.seconds));
  return (
    <section aria-label={t('label')} className="flex flex-col gap-2 rounded-lg border border-line bg-surface p-4">
      <div className="flex flex-wrap items-center gap-x-6 gap-y-2">
        <div className="flex min-w-56 flex-1 flex-col gap-2">
          <p className="flex justify-between gap-4">
            <span className="font-medium">{t(state === 'queued' ? 'waiting' : result ? 'improving' : 'starting')}</span>
            <span className="whitespace-nowrap text-muted tabular-nums">{t('elapsed', { seconds, timeLimit })}</span>
          </p>
          <Progress.Root
            value={seconds}
            max={timeLimit}
            aria-label={t('label')}
            className="h-1.5 overflow-hidden rounded-full bg-raised"
          >
            <Progress.Indicator
              className="h-full bg-accent transition-[width] duration-700 ease-linear"
              style={{ width: `${(100 * plan.seconds) / timeLimit}%` }}
            />
          </Progress.Root>
        </div>
        {canStop && (
          <Button
            icon={CircleStop}
            busy={busy || stopped}
            onClick={() => run(() => callApi(`plans/${id}/stop`, { method: 'POST' }))}
          >
            {t(result ? 'stopAndKeep' : 'stop')}
          </Button>
        )}
      </div>
      <FaultList faults={faults} />
    </section>
  );
}
