import { listRoutes } from '@/app/api/register-routes';
import { coils } from '@/lib/server/registers/coils';

export const { GET, POST, PUT, PATCH, DELETE } = listRoutes(coils);
