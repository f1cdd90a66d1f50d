import type { ReportFilter } from '@/lib/mill/report';
import type { DrillList } from '@/lib/server/views/report';
import { withQuery } from '../api';

/** The rows behind a figure, under the report's own filters and any more. */
export function drillAddress(
  filter: ReportFilter,
  list: DrillList,
  more: Record<string, string | number | undefined> = {},
): string {
  return withQuery(`/report/${list}`, { ...filter, by: undefined, ...more });
}
