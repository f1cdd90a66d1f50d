import { listRoute, readJson, route } from '@/app/api/handler';
import { planList } from '@/lib/server/plans/plans';
import { startPlan } from '@/lib/server/plans/start';

export const GET = listRoute(planList);
export const POST = route('editPlans', async ({ request, actor }) => startPlan(actor, await readJson(request)), 202);
