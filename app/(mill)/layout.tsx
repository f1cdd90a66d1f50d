import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { currentActor } from '@/app/guards';
import { DemoBanner } from '@/components/shell/demo-banner';
import { Shell } from '@/components/shell/shell';
import { demoState } from '@/lib/server/demo';
import { can } from '@/lib/server/permissions';
import { removeDemoMill } from './actions';

export default async function MillLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const actor = (await currentActor()) ?? redirect('/sign-in');
  const demo = await demoState();
  const banner = demo && <DemoBanner initial={demo} remove={can(actor, 'manageDemo') ? removeDemoMill : undefined} />;
  return (
    <Shell actor={actor} banner={banner}>
      {children}
    </Shell>
  );
}
