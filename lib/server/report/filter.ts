import * as z from 'zod';
import { addDays, addMonths, dayIn, daysIn, type Period, SPANS, startOf } from '@/lib/calendar';
import { parseInput, refuse } from '@/lib/faults';
import { date, grade, thickness } from '@/lib/mill/fields';
import { gradeKey } from '@/lib/mill/material';
import type { ReportFilter } from '@/lib/mill/report';
import { db } from '../db/client';
import type { ListQuery } from '../lists/page';
import { toMicrons } from '../registers/spec';

export const filterSchema = z.object({
  from: date.optional(),
  to: date.optional(),
  by: z.enum(SPANS).optional(),
  grade: grade.optional(),
  thickness: z.coerce.number().pipe(thickness).optional(),
  data: z.enum(['real', 'demo']).optional(),
});
export const FILTER_NAMES = Object.keys(filterSchema.shape);
const LONGEST_YEARS = 30;
/** A longer period is shown by month, unless asked otherwise. */
const DAYS_BY_WEEK = 125;

/** The mill's own plans, where it has any, and otherwise the demo's. The two are never added together. */
export async function dataOnRecord(): Promise<ReportFilter['data'][]> {
  const [real, demo] = await Promise.all(
    [false, true].map((isDemo) => db().planGroup.findFirst({ where: { demo: isDemo }, select: { id: true } })),
  );
  return [...(real || !demo ? (['real'] as const) : []), ...(demo ? (['demo'] as const) : [])];
}

/** With no period given, the last twelve months, this one included. */
export async function filterFrom(query: ListQuery, timeZone: string): Promise<ReportFilter> {
  const given = parseInput(filterSchema, Object.fromEntries(Object.entries(query).filter(([, value]) => value !== '')));
  const { to = addDays(addMonths(dayIn(timeZone), 1), -1), from = addMonths(to, -11) } = given;
  if (from > to) refuse('periodBackwards', { field: 'to' });
  if (daysIn({ from, to }) > 366 * LONGEST_YEARS) refuse('periodTooLong', { values: { years: LONGEST_YEARS } });
  return {
    from,
    to,
    by: given.by ?? (daysIn({ from, to }) > DAYS_BY_WEEK ? 'month' : 'week'),
    grade: given.grade && gradeKey({ grade: given.grade }),
    thickness: given.thickness,
    data: given.data ?? (await dataOnRecord())[0],
  };
}

export interface Scope {
  countedAt: { gte: Date; lt: Date };
  demo: boolean;
  grade?: string;
  thicknessMicrons?: number;
}

/** The condition on the frozen figures, the same for every table of them. A plan counts on the day of its approval. */
export function scopeOf(filter: ReportFilter, timeZone: string, { from, to }: Period = filter): Scope {
  return {
    countedAt: { gte: startOf(from, timeZone), lt: startOf(addDays(to, 1), timeZone) },
    demo: filter.data === 'demo',
    grade: filter.grade,
    thicknessMicrons: filter.thickness && toMicrons(filter.thickness),
  };
}
