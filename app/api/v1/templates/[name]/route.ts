import { downloadRoute } from '@/app/api/handler';
import { template } from '@/lib/server/files/exports';

export const GET = downloadRoute('download', ({ name, query }) => template(name, query));
