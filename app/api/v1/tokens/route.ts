import { readJson, replyWith, route, unrepeatableRoute } from '@/app/api/handler';
import { createToken, listTokens } from '@/lib/server/tokens';

export const GET = route('manageUsers', async () => ({ items: await listTokens() }));
export const POST = unrepeatableRoute('manageUsers', async ({ actor, request }) =>
  replyWith(await createToken(actor, await readJson(request)), 201),
);
