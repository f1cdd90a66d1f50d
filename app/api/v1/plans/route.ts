import { readJson, route } from '@/app/api/handler';
import { listPlans, startPlan } from '@/lib/server/plans/plans';

export const GET = route('readPlans', async () => ({ items: await listPlans() }));
export const POST = route('editPlans', async ({ request, actor }) => startPlan(actor, await readJson(request)), 202);
