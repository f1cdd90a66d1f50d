import * as z from 'zod';
import { wordingFor } from '@/lib/audience';
import { dayIn } from '@/lib/calendar';
import { parseInput, refuse } from '@/lib/faults';
import { SUBJECTS } from '@/lib/files/sheets/choices';
import { EXPORT_FORMATS, sheetOf } from '@/lib/files/sheets/output';
import { exampleRecords, recordColumns } from '@/lib/files/sheets/record-columns';
import { auditLog } from '../audit';
import type { Listing } from '../lists/listing';
import type { ListQuery } from '../lists/page';
import { type Actor, can } from '../permissions';
import { planList } from '../plans/plans';
import { REGISTERS } from '../registers/all';
import { idsSchema } from '../registers/register';
import { REPORT_LISTS } from '../report/lists';
import { researchList } from '../research/jobs';
import { userList } from '../users';
import { type Download, millAudience, sheetsDownload } from './download';

const LISTS = {
  ...Object.fromEntries(SUBJECTS.map((subject) => [subject, REGISTERS[subject].listing])),
  ...REPORT_LISTS,
  plans: planList,
  audit: auditLog,
  users: userList,
  jobs: researchList,
} as unknown as Record<string, Listing<unknown, { id: string }>>;

const formatSchema = z.object({ format: z.enum(EXPORT_FORMATS).default('xlsx') });

/** What the query finds of a list, or only the chosen rows of that. */
export async function exportList(
  actor: Actor,
  name: string,
  { format: given, ...query }: ListQuery,
  locale: string,
  chosen?: unknown,
): Promise<Download> {
  const list = Object.hasOwn(LISTS, name) ? LISTS[name] : refuse('notFound');
  if (!can(actor, list.spec.permission)) refuse('forbidden');
  const { format } = parseInput(formatSchema, { format: given });
  const ids = chosen === undefined ? undefined : new Set(parseInput(idsSchema, chosen));
  const audience = await millAudience(locale);
  const items = (await list.all(query)).filter(({ id }) => ids?.has(id) ?? true);
  return sheetsDownload(`${name}-${dayIn(audience.timeZone)}`, format, [
    sheetOf(name, items, list.spec.exported(wordingFor(audience))),
  ]);
}

export async function template(name: string, query: ListQuery, locale: string): Promise<Download> {
  const subject = SUBJECTS.find((known) => known === name) ?? refuse('notFound');
  const columns = recordColumns(subject, wordingFor(await millAudience(locale)));
  return sheetsDownload(`${subject}-template`, parseInput(formatSchema, query).format, [
    sheetOf(subject, exampleRecords(subject), columns),
  ]);
}
