import { downloadRoute } from '@/app/api/handler';
import { reportDownload } from '@/lib/server/report/documents';

export const GET = downloadRoute('readReport', ({ name, query, locale }) => reportDownload(name, query, locale));
