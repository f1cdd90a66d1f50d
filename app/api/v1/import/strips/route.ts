import { importRoute } from '@/app/api/register-routes';
import { strips } from '@/lib/server/registers/strips';

export const POST = importRoute(strips);
