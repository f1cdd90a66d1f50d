import { route } from '@/app/api/handler';
import { getWidthsJob } from '@/lib/server/jobs/widths';

export const GET = route('adviseWidths', ({ id }) => getWidthsJob(id));
