import { downloadRoute } from '@/app/api/handler';
import { template } from '@/lib/server/files/exports';

export const GET = downloadRoute('download', ({ name, query, locale }) => template(name, query, locale));
