import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { AdviceScreen } from '@/components/widths/advice-screen';
import { findWidthsJob } from '@/lib/server/jobs/widths';

export const generateMetadata = titled('widths');

export default async function WidthsPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await pageActor('adviseWidths');
  const job = (await findWidthsJob((await params).id)) ?? notFound();
  return <AdviceScreen key={job.id} initial={job} />;
}
