import { listRoutes } from '@/app/api/register-routes';
import { strips } from '@/lib/server/registers/strips';

export const { GET, POST, PUT, PATCH, DELETE } = listRoutes(strips);
