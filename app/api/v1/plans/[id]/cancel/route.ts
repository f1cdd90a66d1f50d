import { route } from '@/app/api/handler';
import { cancelPlan } from '@/lib/server/plans/floor';
import { getPlan } from '@/lib/server/plans/plans';

export const POST = route('editPlans', async ({ actor, id }) => {
  await cancelPlan(actor, id);
  return getPlan(id);
});
