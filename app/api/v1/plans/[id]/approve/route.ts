import { readJson, route } from '@/app/api/handler';
import { approvePlan } from '@/lib/server/plans/approve';
import { getPlan } from '@/lib/server/plans/plans';

export const POST = route('editPlans', async ({ actor, id, request }) => {
  await approvePlan(actor, id, await readJson(request));
  return getPlan(id);
});
