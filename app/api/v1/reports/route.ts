import { route } from '@/app/api/handler';
import { getReport } from '@/lib/server/report/report';

export const GET = route('readReport', ({ query }) => getReport(query));
