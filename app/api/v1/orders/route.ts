import { listRoutes } from '@/app/api/register-routes';
import { orders } from '@/lib/server/registers/orders';

export const { GET, POST, PUT, PATCH, DELETE } = listRoutes(orders);
