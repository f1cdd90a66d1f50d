import { refuse } from '@/lib/faults';
import { parseJson } from '@/lib/files/json';
import { actorOf, auth } from '@/lib/server/auth';
import { PEER_HEADER } from '@/lib/server/permissions';
import { renew, spend } from '@/lib/server/quota';
import { errorReply, readBody, requireOwnOrigin } from '../../handler';

/** better-auth has many more endpoints. Those that are not listed here would bypass the permission map. */
const OPEN_PATHS = ['sign-in/email', 'sign-out', 'change-password'];

export async function POST(request: Request): Promise<Response> {
  try {
    const { url, headers } = request;
    const path = new URL(url).pathname.replace('/api/auth/', '');
    if (!OPEN_PATHS.includes(path)) refuse('notFound');
    requireOwnOrigin(request);
    const body = Buffer.from(await readBody(request, 2 ** 20));
    const account = path === 'sign-out' ? undefined : await accountTried(path, headers, body);
    if (account !== undefined) {
      await spend('signInFrom', headers.get(PEER_HEADER) ?? '');
      await spend('signInAs', account);
    }
    const response = await (await auth()).handler(new Request(url, { method: 'POST', headers, body }));
    if (account !== undefined && response.ok) await renew('signInAs', account);
    return response;
  } catch (error) {
    return errorReply(error);
  }
}

/** Whose password a request is a guess at. */
async function accountTried(path: string, headers: Headers, body: Buffer): Promise<string> {
  if (path === 'change-password') return (await actorOf(headers))?.email ?? '';
  const { email } = (parseJson(String(body)) ?? {}) as { email?: unknown };
  return typeof email === 'string' ? email.trim().toLowerCase() : '';
}
