import { route } from '@/app/api/handler';
import { stopPlan } from '@/lib/server/plans/plans';

export const POST = route('editPlans', ({ id }) => stopPlan(id));
