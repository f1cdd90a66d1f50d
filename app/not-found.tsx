import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  const t = useTranslations('trouble');
  return (
    <main className="p-8">
      <EmptyState title={t('notFound')} text={t('notFoundText')} level="h1">
        <ButtonLink href="/">{t('home')}</ButtonLink>
      </EmptyState>
    </main>
  );
}
