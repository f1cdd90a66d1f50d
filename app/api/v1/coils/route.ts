import { readJson, route } from '@/app/api/handler';
import { coils } from '@/lib/server/coils';

export const GET = route('readCoils', async () => ({ items: await coils.list() }));
export const POST = route('editCoils', async ({ request }) => coils.save(await readJson(request)), 201);
