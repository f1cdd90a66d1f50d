import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { StripsScreen } from '@/components/strips/strips-screen';
import { can } from '@/lib/server/permissions';
import { strips } from '@/lib/server/registers/strips';

export const generateMetadata = titled('strips');

export default async function StripsPage(): Promise<ReactNode> {
  const actor = await pageActor('readCoils');
  return <StripsScreen isEmpty={!(await strips.hasAny())} canEdit={can(actor, 'editCoils')} />;
}
