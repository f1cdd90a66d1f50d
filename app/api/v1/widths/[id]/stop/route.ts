import { route } from '@/app/api/handler';
import { stopWidths } from '@/lib/server/jobs/widths';

export const POST = route('adviseWidths', ({ id }) => stopWidths(id));
