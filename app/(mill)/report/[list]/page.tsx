import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { type PageQuery, queryOf } from '@/app/query';
import { titled } from '@/app/titles';
import { DrillScreen } from '@/components/report/drill-screen';
import { filterFrom } from '@/lib/server/report/filter';
import { getSettings } from '@/lib/server/settings';
import { DRILL_LISTS } from '@/lib/server/views/report';

export const generateMetadata = titled('drillDown');

export default async function DrillDownPage(
  props: PageQuery & { params: Promise<{ list: string }> },
): Promise<ReactNode> {
  await pageActor('readReport');
  const [{ list: name }, query, { rules, mill }] = await Promise.all([props.params, queryOf(props), getSettings()]);
  const list = DRILL_LISTS.find((known) => known === name) ?? notFound();
  const filter = await filterFrom(query, mill.timeZone).catch(() => redirect('/report'));
  return <DrillScreen key={list} list={list} filter={filter} currency={rules.currency} />;
}
