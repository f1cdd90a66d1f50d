import { replyWith, unrepeatableRoute } from '@/app/api/handler';
import { saveUpload } from '@/lib/server/research/uploads';

export const POST = unrepeatableRoute('research', async ({ request, query }) =>
  replyWith(await saveUpload(query.name || 'upload', (request.body as AsyncIterable<Uint8Array> | null) ?? []), 201),
);
