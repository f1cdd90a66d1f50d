import { route } from '@/app/api/handler';
import { demoState } from '@/lib/server/demo';

export const GET = route('readPlans', async () => ({ demo: (await demoState()) ?? null }));
