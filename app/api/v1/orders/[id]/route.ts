import { readJson, route } from '@/app/api/handler';
import { orders } from '@/lib/server/orders';

export const GET = route('readOrders', ({ id }) => orders.get(id));
export const PUT = route('editOrders', async ({ request, id }) => orders.save(await readJson(request), id));
export const DELETE = route('editOrders', ({ id }) => orders.deleteOne(id));
