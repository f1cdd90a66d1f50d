import { listRoute, readJson, route } from '@/app/api/handler';
import { researchList, startResearch } from '@/lib/server/research/jobs';

export const GET = listRoute(researchList);
export const POST = route('research', async ({ actor, request }) => startResearch(actor, await readJson(request)), 202);
