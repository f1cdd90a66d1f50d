import type { ReactNode } from 'react';
import type { ResearchItem } from '@/lib/server/views/research';
import { Badge, type Tone } from '../ui/notice';
import { useWording } from '../ui/quantities';

const TONES: Record<string, Tone> = {
  running: 'info',
  failed: 'bad',
  optimal: 'good',
  infeasible: 'warn',
  unbounded: 'warn',
  unfinished: 'warn',
};

export function RunStatus({ run: { state, summary } }: { run: ResearchItem }): ReactNode {
  const { t } = useWording();
  const status = state === 'finished' ? summary?.status : undefined;
  return (
    <Badge tone={TONES[status ?? state]}>{t(status ? `research.statuses.${status}` : `widths.states.${state}`)}</Badge>
  );
}
