import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { PlanHeader } from '@/lib/server/views/plans';
import { Badge, type Tone } from '../ui/notice';

const TONES = {
  queued: undefined,
  running: 'info',
  failed: 'bad',
  stoppedEarly: undefined,
  draft: undefined,
  approved: 'info',
  slit: 'good',
  cancelled: undefined,
} satisfies Record<string, Tone | undefined>;

/** A plan that leaves any order short never looks complete. */
export function PlanStatus({ plan: { state, status, summary } }: { plan: PlanHeader }): ReactNode {
  const t = useTranslations('statuses');
  const name = status !== 'draft' ? status : state !== 'finished' ? state : summary ? status : 'stoppedEarly';
  const short = state === 'finished' ? (summary?.ordersShort ?? 0) : 0;
  return (
    <>
      <Badge tone={TONES[name]}>{t(name)}</Badge>{' '}
      {short > 0 && <Badge tone="warn">{t('incomplete', { count: short })}</Badge>}
    </>
  );
}
