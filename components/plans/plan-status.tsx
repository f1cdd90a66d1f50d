import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { PlanHeader } from '@/lib/server/plans/views';
import { Badge, type Tone } from '../ui/notice';

const TONES = {
  queued: undefined,
  running: 'info',
  failed: 'bad',
  stoppedEarly: undefined,
  incomplete: 'warn',
  complete: 'good',
} satisfies Record<string, Tone | undefined>;

/** A plan that leaves any order short never looks complete. */
export function statusOf({ state, summary }: PlanHeader): keyof typeof TONES {
  if (state !== 'finished') return state;
  if (!summary) return 'stoppedEarly';
  return summary.ordersShort > 0 ? 'incomplete' : 'complete';
}

export function PlanStatus({ plan }: { plan: PlanHeader }): ReactNode {
  const t = useTranslations('statuses');
  const status = statusOf(plan);
  return <Badge tone={TONES[status]}>{t(status, { count: plan.summary?.ordersShort ?? 0 })}</Badge>;
}
