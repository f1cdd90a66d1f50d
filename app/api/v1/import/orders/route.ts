import { readBody, route } from '@/app/api/handler';
import { MOST_BYTES } from '@/lib/files/sheets/csv';
import { orders } from '@/lib/server/orders';

export const POST = route('editOrders', async ({ request }) => orders.import(await readBody(request, MOST_BYTES)));
