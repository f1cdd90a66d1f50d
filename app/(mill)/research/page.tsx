import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { ResearchScreen } from '@/components/research/research-screen';
import { solverForms } from '@/lib/server/research/registry';

export const generateMetadata = titled('research');

export default async function ResearchPage(): Promise<ReactNode> {
  await pageActor('research');
  return <ResearchScreen forms={solverForms()} />;
}
