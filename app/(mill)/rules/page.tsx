import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { RulesScreen } from '@/components/rules/rules-screen';
import { can } from '@/lib/server/permissions';
import { getSettings } from '@/lib/server/settings';
import { changeRules } from './actions';

export const generateMetadata = titled('rules');

export default async function RulesPage(): Promise<ReactNode> {
  const actor = await pageActor('readRules');
  return <RulesScreen settings={await getSettings()} save={can(actor, 'editRules') ? changeRules : undefined} />;
}
