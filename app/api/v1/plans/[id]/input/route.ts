import { route } from '@/app/api/handler';
import { getPlanInput } from '@/lib/server/plans/plans';

export const GET = route('readPlans', ({ id }) => getPlanInput(id));
