import { betterAuth } from 'better-auth';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { APIError } from 'better-auth/api';
import { refuse } from '@/lib/faults';
import { db } from './db/client';
import { log } from './log';
import { type Actor, can, PASSWORD_LENGTH, type Permission } from './permissions';
import { publicOrigin } from './runtime/settings';
import { secret } from './settings';
import { shared } from './shared';
import { actorOfToken } from './tokens';

interface Auth {
  handler(request: Request): Promise<Response>;
  api: { getSession(context: { headers: Headers }): Promise<{ user: { id: string } } | null> };
}

/** A mill reaches Skelp by whatever name or address its network has, so "our own origin" is the one the request was sent to. */
export function isSameOrigin(headers: Headers): boolean {
  const origin = headers.get('origin');
  const host = headers.get('x-forwarded-host') ?? headers.get('host');
  return origin !== null && URL.canParse(origin) && new URL(origin).host === host;
}

async function createAuth(): Promise<Auth> {
  const baseURL = publicOrigin() ?? 'http://localhost';
  return betterAuth({
    baseURL,
    secret: await secret('auth-secret'),
    database: prismaAdapter(db(), { provider: 'postgresql' }),
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: PASSWORD_LENGTH.least,
      maxPasswordLength: PASSWORD_LENGTH.most,
    },
    trustedOrigins: (request) => (request && isSameOrigin(request.headers) ? [request.headers.get('origin')] : []),
    advanced: { cookiePrefix: 'skelp', useSecureCookies: baseURL.startsWith('https:') },
    // Its own limit believes a forwarding header, and counts in one process. Ours is in the route.
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    logger: { level: 'error', log: (_level, message, ...details) => log.warn({ details }, message) },
    databaseHooks: {
      session: {
        create: {
          before: async ({ userId }) => {
            const user = await db().user.findUnique({ where: { id: userId } });
            if (user?.disabled)
              throw new APIError('FORBIDDEN', { code: 'USER_DISABLED', message: 'This account is disabled.' });
          },
        },
      },
    },
  });
}

const instance = shared('auth', () =>
  createAuth().catch((error: unknown) => {
    // The database may be back by the next request.
    instance.take();
    throw error;
  }),
) as { get: () => Promise<Auth>; take: () => unknown };

export const auth: () => Promise<Auth> = instance.get;

/** The signed-in user, read afresh so that a changed role or a disabled account counts at once. */
export async function actorOf(headers: Headers): Promise<Actor | undefined> {
  const [, token] = /^Bearer +(\S+)$/i.exec(headers.get('authorization') ?? '') ?? [];
  if (token) return actorOfToken(token);
  const session = await (await auth()).api.getSession({ headers }).catch(async (error: unknown) => {
    // better-auth hides the cause, and a database that is down is to be named.
    await db().$queryRaw`SELECT 1`;
    throw error;
  });
  if (!session) return undefined;
  const select = { id: true, name: true, email: true, role: true };
  return (await db().user.findUnique({ where: { id: session.user.id, disabled: false }, select })) ?? undefined;
}

export async function authorise(headers: Headers, permission: Permission): Promise<Actor> {
  const actor = (await actorOf(headers)) ?? refuse('signedOut');
  return can(actor, permission) ? actor : refuse('forbidden');
}
