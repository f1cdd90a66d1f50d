import { importRoute } from '@/app/api/register-routes';
import { products } from '@/lib/server/registers/products';

export const POST = importRoute(products);
