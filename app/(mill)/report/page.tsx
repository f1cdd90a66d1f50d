import type { ReactNode } from 'react';
import { attempt, pageActor } from '@/app/guards';
import { type PageQuery, queryOf } from '@/app/query';
import { titled } from '@/app/titles';
import { ReportScreen } from '@/components/report/report-screen';
import { getReport } from '@/lib/server/report/report';

export const generateMetadata = titled('report');

export default async function ReportPage(props: PageQuery): Promise<ReactNode> {
  await pageActor('readReport');
  const query = await queryOf(props);
  const asked = await attempt(() => getReport(query));
  // An address with a bad filter still shows a report, and says what was wrong.
  return <ReportScreen report={asked.ok ? asked.value : await getReport({})} faults={asked.ok ? [] : asked.faults} />;
}
