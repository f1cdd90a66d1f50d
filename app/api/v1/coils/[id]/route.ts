import { readJson, route } from '@/app/api/handler';
import { coils } from '@/lib/server/coils';

export const GET = route('readCoils', ({ id }) => coils.get(id));
export const PUT = route('editCoils', async ({ request, id }) => coils.save(await readJson(request), id));
export const DELETE = route('editCoils', ({ id }) => coils.deleteOne(id));
