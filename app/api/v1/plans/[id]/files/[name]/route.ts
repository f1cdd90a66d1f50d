import { downloadRoute } from '@/app/api/handler';
import { planDownload } from '@/lib/server/plans/documents';

export const GET = downloadRoute('readPlans', ({ id, name, locale }) => planDownload(id, name, locale));
