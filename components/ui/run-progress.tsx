import { CircleStop } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Progress } from 'radix-ui';
import type { ReactNode } from 'react';
import type { RunHeader } from '@/lib/server/views/runs';
import { sendApi } from '../api';
import { Button } from './button';
import { FaultList, useAttempt } from './faults';

interface Props {
  run: RunHeader;
  timeLimit: number;
  /** What is going on, once a worker has a result to show. */
  improving?: string;
  /** Absent for a user who may not stop it. */
  stopPath?: string;
}

export function RunProgress({
  run: { state, stopped, seconds: exact },
  timeLimit,
  improving,
  stopPath,
}: Props): ReactNode {
  const t = useTranslations('progress');
  const { busy, faults, run } = useAttempt();
  const seconds = Math.min(timeLimit, Math.floor(exact));
  return (
    <section aria-label={t('label')} className="flex flex-col gap-2 rounded-lg border border-line bg-surface p-4">
      <div className="flex flex-wrap items-center gap-x-6 gap-y-2">
        <div className="flex min-w-56 flex-1 flex-col gap-2">
          <p className="flex justify-between gap-4">
            <span className="font-medium">{state === 'queued' ? t('waiting') : (improving ?? t('starting'))}</span>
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
              style={{ width: `${(100 * exact) / timeLimit}%` }}
            />
          </Progress.Root>
        </div>
        {stopPath && (
          <Button icon={CircleStop} busy={busy || stopped} onClick={() => run(() => sendApi('POST', stopPath))}>
            {t(improving ? 'stopAndKeep' : 'stop')}
          </Button>
        )}
      </div>
      <FaultList faults={faults} />
    </section>
  );
}
