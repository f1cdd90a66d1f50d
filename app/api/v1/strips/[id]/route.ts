import { recordRoutes } from '@/app/api/register-routes';
import { strips } from '@/lib/server/registers/strips';

export const { GET, PUT, PATCH, DELETE } = recordRoutes(strips);
