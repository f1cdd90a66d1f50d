'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function ErrorPage(): ReactNode {
  const t = useTranslations('trouble');
  return (
    <main className="p-8">
      <EmptyState title={t('failed')} text={t('failedText')} level="h1">
        <Button onClick={() => location.reload()}>{t('retry')}</Button>
      </EmptyState>
    </main>
  );
}
