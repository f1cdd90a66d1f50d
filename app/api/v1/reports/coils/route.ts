import { listRoute } from '@/app/api/handler';
import { REPORT_LISTS } from '@/lib/server/report/lists';

export const GET = listRoute(REPORT_LISTS['report-coils']);
