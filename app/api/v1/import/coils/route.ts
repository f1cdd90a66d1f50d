import { readBody, route } from '@/app/api/handler';
import { MOST_BYTES } from '@/lib/files/sheets/csv';
import { coils } from '@/lib/server/coils';

export const POST = route('editCoils', async ({ request }) => coils.import(await readBody(request, MOST_BYTES)));
