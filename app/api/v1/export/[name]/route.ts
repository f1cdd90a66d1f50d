import { downloadRoute, readJson } from '@/app/api/handler';
import { exportList } from '@/lib/server/files/exports';

// Each list checks its own permission as well.
export const GET = downloadRoute('download', ({ actor, name, query, locale }) =>
  exportList(actor, name, query, locale),
);
export const POST = downloadRoute('download', async ({ actor, name, query, locale, request }) =>
  exportList(actor, name, query, locale, ((await readJson(request)) as { ids?: unknown } | null)?.ids),
);
