import { recordRoutes } from '@/app/api/register-routes';
import { products } from '@/lib/server/registers/products';

export const { GET, PUT, PATCH, DELETE } = recordRoutes(products);
