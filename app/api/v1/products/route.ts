import { listRoutes } from '@/app/api/register-routes';
import { products } from '@/lib/server/registers/products';

export const { GET, POST, PUT, PATCH, DELETE } = listRoutes(products);
