'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import type { DemoState } from '@/lib/server/views/jobs';
import { Confirm } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { useLive } from '../use-live';

const POLL_MS = 2000;

export function DemoBanner({ initial, remove }: { initial: DemoState; remove?: () => Promise<Outcome> }): ReactNode {
  const t = useTranslations('demo');
  const { value } = useLive<{ demo: DemoState | null }>(
    'demo',
    { demo: initial },
    ({ demo }) => demo?.history !== undefined,
    POLL_MS,
  );
  const history = value.demo?.history;
  const [asking, setAsking] = useState(false);
  return (
    <Notice tone="info">
      {t('banner')} {history && t('making', history)}{' '}
      {remove && (
        <button type="button" className="font-medium underline print:hidden" onClick={() => setAsking(true)}>
          {t('remove')}
        </button>
      )}
      {remove && asking && (
        <Confirm
          title={t('removeTitle')}
          text={t('removeText')}
          label={t('remove')}
          action={remove}
          onDone={() => location.assign('/orders')}
          onClose={() => setAsking(false)}
        />
      )}
    </Notice>
  );
}
