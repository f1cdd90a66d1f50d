import { route } from '@/app/api/handler';
import { deletePlan, getPlan } from '@/lib/server/plans/plans';

export const GET = route('readPlans', ({ id }) => getPlan(id));
export const DELETE = route('editPlans', ({ id }) => deletePlan(id));
