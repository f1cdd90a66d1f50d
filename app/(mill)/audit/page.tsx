import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { AuditScreen } from '@/components/audit/audit-screen';

export const generateMetadata = titled('audit');

export default async function AuditPage(): Promise<ReactNode> {
  await pageActor('readAudit');
  return <AuditScreen />;
}
