import { importRoute } from '@/app/api/register-routes';
import { coils } from '@/lib/server/registers/coils';

export const POST = importRoute(coils);
