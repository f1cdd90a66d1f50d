import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { SystemScreen } from '@/components/system/system-screen';
import { systemView } from '@/lib/server/system';
import { listTokens } from '@/lib/server/tokens';

export const generateMetadata = titled('system');

export default async function SystemPage(): Promise<ReactNode> {
  await pageActor('watchSystem');
  return <SystemScreen initial={await systemView()} tokens={await listTokens()} />;
}
