import { listRoutes } from '@/app/api/register-routes';
import { products } from '@/lib/server/registers/products';

export const { GET, POST, PATCH, DELETE } = listRoutes(products);
