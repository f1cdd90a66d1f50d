import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { titled } from '@/app/titles';
import { WidthsScreen } from '@/components/widths/widths-screen';
import { dayIn } from '@/lib/calendar';
import { boughtToday, listWidthsJobs } from '@/lib/server/jobs/widths';
import { getSettings } from '@/lib/server/settings';

export const generateMetadata = titled('widths');

export default async function WidthsPage(): Promise<ReactNode> {
  await pageActor('adviseWidths');
  const [{ rules, mill }, jobs] = await Promise.all([getSettings(), listWidthsJobs()]);
  const own = await boughtToday(rules, false);
  return (
    <WidthsScreen
      rules={rules}
      today={dayIn(mill.timeZone)}
      bought={own.length > 0 ? own : await boughtToday(rules, true)}
      jobs={jobs}
    />
  );
}
