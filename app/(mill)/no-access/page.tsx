import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { titled } from '@/app/titles';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export const generateMetadata = titled('noAccess');

export default function NoAccessPage(): ReactNode {
  const t = useTranslations();
  return (
    <EmptyState title={t('pages.noAccess')} text={t('trouble.noAccessText')} level="h1">
      <ButtonLink href="/">{t('trouble.home')}</ButtonLink>
    </EmptyState>
  );
}
