'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useState } from 'react';
import type { Health } from '@/lib/server/views/system';
import { Notice } from '../ui/notice';

const POLL_MS = 4000;

type Trouble = 'offline' | 'databaseDown' | 'queueDown' | 'noWorker';

async function findTrouble(): Promise<Trouble | undefined> {
  try {
    const { database, queue, workers }: Health = await (await fetch('/api/health')).json();
    if (!database) return 'databaseDown';
    if (!queue) return 'queueDown';
    return workers === 0 ? 'noWorker' : undefined;
  } catch {
    return 'offline';
  }
}

/** Says what is wrong for as long as it is. */
export function HealthBanner(): ReactNode {
  const t = useTranslations('faults');
  const [trouble, setTrouble] = useState<Trouble>();
  useEffect(() => {
    const check = (): unknown => document.hidden || findTrouble().then(setTrouble);
    const timer = setInterval(check, POLL_MS);
    check();
    return () => clearInterval(timer);
  }, []);
  return trouble && <Notice tone="bad">{t(trouble)}</Notice>;
}
