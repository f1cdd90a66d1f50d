import { getTranslations } from 'next-intl/server';
import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { type PageQuery, queryOf } from '@/app/query';
import { titled } from '@/app/titles';
import { Comparison } from '@/components/research/comparison';
import { PageHeader } from '@/components/ui/page';
import { researchItems } from '@/lib/server/research/jobs';

export const generateMetadata = titled('research');

export default async function ComparePage(props: PageQuery): Promise<ReactNode> {
  await pageActor('research');
  const [t, { ids = '' }] = [await getTranslations('research'), await queryOf(props)];
  return (
    <>
      <PageHeader title={t('compared')} />
      <Comparison title={t('runs')} runs={await researchItems(ids.split(','))} />
    </>
  );
}
