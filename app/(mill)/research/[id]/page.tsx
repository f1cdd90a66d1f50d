import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { RunScreen } from '@/components/research/run-screen';
import { findResearch } from '@/lib/server/research/jobs';
import { SOLVERS, solverForms } from '@/lib/server/research/registry';

export const generateMetadata = titled('research');

export default async function RunPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await pageActor('research');
  const job = (await findResearch((await params).id)) ?? notFound();
  return (
    <RunScreen
      key={job.id}
      initial={job}
      forms={solverForms()}
      files={Object.keys(SOLVERS[job.request.solver].files)}
    />
  );
}
