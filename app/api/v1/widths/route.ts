import { readJson, route } from '@/app/api/handler';
import { listWidthsJobs, startWidths } from '@/lib/server/jobs/widths';

export const GET = route('adviseWidths', async () => ({ items: await listWidthsJobs() }));
export const POST = route(
  'adviseWidths',
  async ({ actor, request }) => startWidths(actor, await readJson(request)),
  202,
);
