import { refuse } from '@/lib/faults';
import { asJson, db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import type { Download } from '../files/download';
import { Listing } from '../lists/listing';
import type { Actor } from '../permissions';
import { isUuid } from '../plans/stored';
import { enqueueFlow, enqueueSoon } from '../queue';
import { spendLaunch } from '../quota';
import { requestStop } from '../runs';
import type { ResearchItem, ResearchJob, ResearchSummary } from '../views/research';
import { runHeaderOf, STATE_COLUMN } from '../views/runs';
import { addParts, islandsOf, type ResearchInput } from './parts';
import { SOLVERS } from './registry';
import { parseRequest, runsOfSweep } from './request';
import type { Progress } from './run';

const KIND = 'research';
const NAME = { select: { name: true } };
const ITEM = { omit: { result: true, progress: true }, include: { createdBy: NAME, upload: NAME } } as const;
type ItemRow = Prisma.JobGetPayload<typeof ITEM>;

function itemOf(row: ItemRow): ResearchItem {
  const { starts: _, ...request } = row.input as unknown as ResearchInput;
  const { parentId, round, upload, summary } = row;
  return {
    ...runHeaderOf(row),
    request,
    uploadName: upload?.name ?? null,
    parentId,
    round,
    summary: summary as ResearchSummary | null,
  };
}

export const researchList = new Listing<ItemRow, ResearchItem>({
  model: 'job',
  permission: 'research',
  columns: {
    number: { field: 'number', kind: 'number', scale: 1 },
    state: STATE_COLUMN,
    createdAt: { field: 'createdAt', kind: 'moment' },
  },
  scope: { names: [], where: async () => ({ kind: KIND, parentId: null }) },
  order: [{ number: 'desc' }],
  searchIn: ['upload.name', 'createdBy.name'],
  shape: ITEM,
  itemOf,
  exported: ({ t, q }) => [
    [t('research.run'), ({ number }) => number],
    [t('plans.created'), ({ createdAt }) => q.moment(createdAt)],
    [t('research.settings'), ({ request }) => JSON.stringify(request)],
    [t('common.status'), ({ state, summary }) => summary?.status ?? state],
    [t('research.value'), ({ summary }) => summary?.value ?? null],
    [t('research.bound'), ({ summary }) => summary?.bound ?? null],
    [t('research.seconds'), ({ summary }) => summary?.seconds ?? null],
  ],
});

export async function startResearch(actor: Actor, given: unknown): Promise<ResearchJob> {
  const request = parseRequest(given);
  const inputs = request.sweep ? runsOfSweep(request) : request.spread && islandsOf(request, 0);
  if (request.upload && (await db().upload.count({ where: { id: request.upload, bytes: { gt: 0 } } })) === 0)
    refuse('notFound', { field: 'upload' });
  await spendLaunch(actor);
  const { job, parts } = await db().$transaction(async (tx) => {
    const data = { kind: KIND, input: asJson(request), uploadId: request.upload, createdById: actor.id };
    const created = await tx.job.create({ data: inputs ? { ...data, state: 'split', startedAt: new Date() } : data });
    return { job: created, parts: inputs && (await addParts(tx, created, inputs)) };
  });
  await (parts ? enqueueFlow('research', { table: 'job', id: job.id }, parts) : enqueueSoon(job));
  return getResearch(job.id);
}

export async function findResearch(id: string): Promise<ResearchJob | undefined> {
  if (!isUuid(id)) return undefined;
  const job = await db().job.findUnique({
    where: { id, kind: KIND },
    omit: { result: true },
    include: { ...ITEM.include, parts: { ...ITEM, orderBy: { number: 'asc' } } },
  });
  const view = ((job?.progress as Progress | null)?.view ?? null) as ResearchJob['view'];
  return job ? { ...itemOf(job), view, parts: job.parts.map(itemOf) } : undefined;
}

export async function getResearch(id: string): Promise<ResearchJob> {
  return (await findResearch(id)) ?? refuse('notFound');
}

export async function researchItems(ids: string[]): Promise<ResearchItem[]> {
  const where = { id: { in: ids.filter(isUuid) }, kind: KIND };
  return (await db().job.findMany({ where, ...ITEM, orderBy: { number: 'asc' } })).map(itemOf);
}

export async function stopResearch(id: string): Promise<void> {
  await requestStop('job', (await getResearch(id)).id);
}

/** With its parts. A worker that is still on it finds it gone, and gives up. */
export async function deleteResearch(id: string): Promise<void> {
  if (!isUuid(id) || (await db().job.deleteMany({ where: { id, kind: KIND, parentId: null } })).count === 0)
    refuse('notFound');
}

export async function researchDownload(id: string, name: string): Promise<Download> {
  const { number, request, parts, view } = await getResearch(id);
  const { result } = await db().job.findUniqueOrThrow({ where: { id }, select: { result: true } });
  const { files } = SOLVERS[request.solver];
  if (name === 'result.json') {
    const runs = parts.map((part) => ({ request: part.request, state: part.state, ...part.summary }));
    const bytes = Buffer.from(JSON.stringify({ request, result: result ?? view, ...(runs.length > 0 && { runs }) }));
    return { name: `run-${number}`, format: 'json', bytes };
  }
  if (!Object.hasOwn(files, name) || result === null) refuse('notFound');
  const file = await files[name](result);
  return { ...file, name: `run-${number}-${file.name}` };
}
