'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { HealthBanner } from '@/components/shell/health-banner';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function ErrorPage(): ReactNode {
  const t = useTranslations('trouble');
  return (
    <main className="flex flex-col gap-4 p-8">
      <HealthBanner />
      <EmptyState title={t('failed')} text={t('failedText')} level="h1">
        <Button onClick={() => location.reload()}>{t('retry')}</Button>
      </EmptyState>
    </main>
  );
}
