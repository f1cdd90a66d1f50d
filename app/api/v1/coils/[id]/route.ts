import { recordRoutes } from '@/app/api/register-routes';
import { coils } from '@/lib/server/registers/coils';

export const { GET, PUT, PATCH, DELETE } = recordRoutes(coils);
