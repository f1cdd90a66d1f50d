import { importRoute } from '@/app/api/register-routes';
import { orders } from '@/lib/server/registers/orders';

export const POST = importRoute(orders);
