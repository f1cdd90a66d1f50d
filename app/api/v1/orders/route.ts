import { readJson, route } from '@/app/api/handler';
import { orders } from '@/lib/server/orders';

export const GET = route('readOrders', async () => ({ items: await orders.list() }));
export const POST = route('editOrders', async ({ request }) => orders.save(await readJson(request)), 201);
