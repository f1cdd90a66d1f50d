import { downloadRoute, readJson } from '@/app/api/handler';
import { exportList } from '@/lib/server/files/exports';

// Each list checks its own permission as well.
export const GET = downloadRoute('download', ({ actor, name, query }) => exportList(actor, name, query));
export const POST = downloadRoute('download', async ({ actor, name, query, request }) =>
  exportList(actor, name, query, ((await readJson(request)) as { ids?: unknown } | null)?.ids),
);
