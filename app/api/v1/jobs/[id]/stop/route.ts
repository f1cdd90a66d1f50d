import { route } from '@/app/api/handler';
import { stopResearch } from '@/lib/server/research/jobs';

export const POST = route('research', ({ id }) => stopResearch(id));
