import { route } from '@/app/api/handler';
import { deleteResearch, getResearch } from '@/lib/server/research/jobs';

export const GET = route('research', ({ id }) => getResearch(id));
export const DELETE = route('research', ({ id }) => deleteResearch(id));
