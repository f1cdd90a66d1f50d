import { readJson, route } from '@/app/api/handler';
import { editPlan } from '@/lib/server/plans/edit';
import { deletePlan, getPlan } from '@/lib/server/plans/plans';

export const GET = route('readPlans', ({ id }) => getPlan(id));
export const PATCH = route('editPlans', async ({ actor, id, request }) => {
  await editPlan(actor, id, await readJson(request));
  return getPlan(id);
});
export const DELETE = route('editPlans', ({ actor, id }) => deletePlan(actor, id));
