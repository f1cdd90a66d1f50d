import { readJson, route } from '@/app/api/handler';
import { recordSlit } from '@/lib/server/plans/floor';
import { getPlan } from '@/lib/server/plans/plans';

export const POST = route('editPlans', async ({ actor, id, request }) => {
  await recordSlit(actor, id, await readJson(request));
  return getPlan(id);
});
