import { listRoute } from '@/app/api/handler';
import { auditLog } from '@/lib/server/audit';

export const GET = listRoute(auditLog);
