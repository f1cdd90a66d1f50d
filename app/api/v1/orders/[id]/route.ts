import { recordRoutes } from '@/app/api/register-routes';
import { orders } from '@/lib/server/registers/orders';

export const { GET, PUT, PATCH, DELETE } = recordRoutes(orders);
