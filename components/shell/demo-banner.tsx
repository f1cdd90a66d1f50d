'use client';

import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import { Confirm } from '../ui/dialog';
import { Notice } from '../ui/notice';

export function DemoBanner({ remove }: { remove?: () => Promise<Outcome> }): ReactNode {
  const t = useTranslations('demo');
  const router = useRouter();
  const [asking, setAsking] = useState(false);
  return (
    <Notice tone="info">
      {t('banner')}{' '}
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
          onDone={() => router.push('/orders')}
          onClose={() => setAsking(false)}
        />
      )}
    </Notice>
  );
}
