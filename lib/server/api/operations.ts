import * as z from 'zod';
import { SUBJECTS, type Subject } from '@/lib/files/sheets/choices';
import { widthsRequestSchema } from '@/lib/mill/widths/advice';
import { auditLog } from '../audit';
import { type ListSpec, pagingSchema } from '../lists/listing';
import type { Permission } from '../permissions';
import { approvalSchema } from '../plans/approve';
import { editSchema } from '../plans/edit';
import { reverseSchema, slitSchema } from '../plans/floor';
import { planList } from '../plans/plans';
import { planRequestSchema } from '../plans/start';
import { REGISTERS } from '../registers/all';
import { bulkSchema, idsSchema } from '../registers/register';
import { filterSchema } from '../report/filter';
import { REPORT_LISTS } from '../report/lists';
import { researchList } from '../research/jobs';
import { requestSchemaFor } from '../research/request';
import { tokenSchema } from '../tokens';
import { userList } from '../users';
import { SOLVER_NAMES } from '../views/research';
import * as answers from './answers';

export interface Operation {
  summary: string;
  permission: Permission;
  query?: z.ZodObject;
  body?: z.ZodType | 'file';
  /** None when absent. */
  answer?: z.ZodType | 'file';
  status?: number;
}

const { anything, counts, listOf, pageOf } = answers;
const format = z.object({ format: z.enum(['xlsx', 'csv']).optional() });
const ids = z.object({ ids: idsSchema });
const imported = counts('added', 'updated', 'unchanged');

function list(
  summary: string,
  { spec }: { spec: Pick<ListSpec<never, never>, 'columns' | 'permission'> },
  item: z.ZodType,
  more: z.ZodRawShape = {},
): Operation {
  const names = Object.keys(spec.columns);
  const filter = z.string().optional().describe('A value, a range such as 2..3, or a limit such as >2');
  const query = z.object({
    ...pagingSchema.shape,
    q: z.string().optional().describe('Words to search for'),
    sort: z.enum(names.flatMap((name) => [name, `-${name}`])).optional(),
    ...Object.fromEntries(names.map((name) => [name, filter])),
    ...more,
  });
  return { summary, permission: spec.permission, query, answer: pageOf(item) };
}

function register(name: Subject): Record<string, Operation> {
  const { listing, spec } = REGISTERS[name];
  const [answer, permission] = [answers.RECORDS[name], spec.editPermission];
  const body: z.ZodType = spec.schema;
  const stale = 'With `version`, it is refused if the record has changed since.';
  return {
    [`GET ${name}`]: list(`List ${name}`, listing, answer),
    [`POST ${name}`]: { summary: 'Add one', permission, body, answer, status: 201 },
    [`PUT ${name}`]: {
      summary: 'Add or replace many by id, all or none',
      permission,
      body: z.object({ items: z.array(body) }),
      answer: imported,
    },
    [`PATCH ${name}`]: { summary: 'Set fields in many', permission, body: bulkSchema, answer: counts('changed') },
    [`DELETE ${name}`]: { summary: 'Delete many', permission, body: ids, answer: counts('deleted') },
    [`GET ${name}/{id}`]: { summary: 'Read one', permission: listing.spec.permission, answer },
    [`PUT ${name}/{id}`]: { summary: `Replace one. ${stale}`, permission, body, answer },
    [`PATCH ${name}/{id}`]: { summary: `Change some fields of one. ${stale}`, permission, body: anything, answer },
    [`DELETE ${name}/{id}`]: { summary: 'Delete one', permission },
    [`POST import/${name}`]: {
      summary: 'Import a spreadsheet',
      permission,
      query: z.object({ preview: z.string().optional().describe('When present, nothing is saved') }),
      body: 'file',
      answer: imported,
    },
  };
}

const step = (summary: string, body?: z.ZodType): Operation => ({
  summary,
  permission: 'editPlans',
  body,
  answer: answers.plan,
});

/** Every route under /api/v1, by method and path. */
export function operations(): Record<string, Operation> {
  const jobRequest = z.union(SOLVER_NAMES.map(requestSchemaFor));
  return {
    ...Object.assign({}, ...SUBJECTS.map(register)),
    'GET export/{name}': {
      summary: 'A list as a file. It takes that list’s filters too',
      permission: 'download',
      query: format,
      answer: 'file',
    },
    'POST export/{name}': {
      summary: 'Some rows of a list as a file',
      permission: 'download',
      query: format,
      body: ids,
      answer: 'file',
    },
    'GET templates/{name}': {
      summary: 'A file to fill in and import',
      permission: 'download',
      query: format,
      answer: 'file',
    },

    'GET plans': list('List plans', planList, answers.planHeader),
    'POST plans': {
      ...step('Queue a plan of the open orders, or of some', planRequestSchema),
      answer: answers.planHeader,
      status: 202,
    },
    'GET plans/{id}': { summary: 'A plan, with the best result so far', permission: 'readPlans', answer: answers.plan },
    'PATCH plans/{id}': step('Give a draft other cuts, or choose one of its alternatives', editSchema),
    'DELETE plans/{id}': { summary: 'Delete a draft', permission: 'editPlans' },
    'GET plans/{id}/input': {
      summary: 'The orders, stock and rules that a plan was made from',
      permission: 'readPlans',
      answer: anything,
    },
    'GET plans/{id}/files/{name}': {
      summary: 'slitter.pdf, labels.pdf or plan.xlsx',
      permission: 'readPlans',
      answer: 'file',
    },
    'POST plans/{id}/stop': { summary: 'End the search and keep the best plan', permission: 'editPlans' },
    'POST plans/{id}/approve': step('Reserve its coils and orders', approvalSchema),
    'POST plans/{id}/slit': step('Record coils as slit, each by its place in the plan from 1', slitSchema),
    'POST plans/{id}/reverse': step('Take back the slitting of one coil', reverseSchema),
    'POST plans/{id}/cancel': step('Free what is not slit yet'),

    'GET reports': {
      summary: 'Waste and savings in a period, and in the one before',
      permission: 'readReport',
      query: filterSchema,
      answer: answers.report,
    },
    ...Object.fromEntries(
      (['plans', 'coils', 'products'] as const).map((name) => [
        `GET reports/${name}`,
        list(`The ${name} behind the report`, REPORT_LISTS[`report-${name}`], anything, filterSchema.shape),
      ]),
    ),
    'GET reports/files/{name}': {
      summary: 'report.pdf or report.xlsx',
      permission: 'readReport',
      query: filterSchema,
      answer: 'file',
    },
    'GET widths': {
      summary: 'The latest runs of which widths to buy',
      permission: 'adviseWidths',
      answer: listOf(answers.run),
    },
    'POST widths': {
      summary: 'Ask which widths to buy',
      permission: 'adviseWidths',
      body: widthsRequestSchema,
      answer: answers.run,
      status: 202,
    },
    'GET widths/{id}': { summary: 'A run, with its `advice` so far', permission: 'adviseWidths', answer: answers.run },
    'POST widths/{id}/stop': { summary: 'End a run and keep its advice', permission: 'adviseWidths' },
    'GET trace': {
      summary: 'Trace a heat, coil, order or strip',
      permission: 'readTrace',
      query: z.object({ q: z.string() }),
      answer: anything,
    },
    'GET audit': list('Who changed what', auditLog, anything),
    'GET demo': { summary: 'Whether the mill holds demo data', permission: 'readPlans', answer: anything },

    'POST uploads': {
      summary: 'Store a research input of up to 200 MB',
      permission: 'research',
      query: z.object({ name: z.string().optional() }),
      body: 'file',
      answer: answers.upload,
      status: 201,
    },
    'GET jobs': list('List research jobs', researchList, answers.jobHeader),
    'POST jobs': {
      summary: 'Launch a research job or a sweep',
      permission: 'research',
      body: jobRequest,
      answer: answers.job,
      status: 202,
    },
    'GET jobs/{id}': {
      summary: 'A job, with its best so far and its parts',
      permission: 'research',
      answer: answers.job,
    },
    'DELETE jobs/{id}': { summary: 'Delete a job', permission: 'research' },
    'POST jobs/{id}/stop': { summary: 'End a job and keep its best', permission: 'research' },
    'GET jobs/{id}/files/{name}': {
      summary: 'result.json, or by solver solution.csv, sets.csv or family.xyz',
      permission: 'research',
      answer: 'file',
    },

    'GET users': list('List users', userList, anything),
    'GET tokens': { summary: 'List API tokens', permission: 'manageUsers', answer: listOf(answers.token) },
    'POST tokens': {
      summary: 'Make a token. Not open to a token',
      permission: 'manageUsers',
      body: tokenSchema,
      answer: answers.newToken,
      status: 201,
    },
    'DELETE tokens/{id}': { summary: 'Revoke a token', permission: 'manageUsers' },
    'GET system': {
      summary: 'Workers, queues, failed jobs and the last backup',
      permission: 'watchSystem',
      answer: anything,
    },
  };
}
