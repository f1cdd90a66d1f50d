import type { ReactNode } from 'react';
import { pageActor } from '@/app/guards';
import { type PageQuery, queryOf } from '@/app/query';
import { titled } from '@/app/titles';
import { TraceScreen } from '@/components/trace/trace-screen';
import { trace } from '@/lib/server/trace';

export const generateMetadata = titled('trace');

export default async function TracePage(props: PageQuery): Promise<ReactNode> {
  await pageActor('readTrace');
  const search = (await queryOf(props)).q?.trim() ?? '';
  return <TraceScreen search={search} trace={search ? await trace(search) : undefined} />;
}
