import { betterAuth } from 'better-auth';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { APIError } from 'better-auth/api';
import { refuse } from '@/lib/faults';
import { db } from './db/client';
import { log } from './log';
import { type Actor, can, PASSWORD_LENGTH, type Permission } from './permissions';
import { secret } from './settings';
import { shared } from './shared';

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
  const baseURL = process.env.SKELP_URL || 'http://localhost';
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
    // A shift signs in together, often from behind one address.
    rateLimit: { enabled: true, customRules: { '/sign-in/email': { window: 60, max: 30 } } },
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
  const session = await (await auth()).api.getSession({ headers });
  if (!session) return undefined;
  const select = { id: true, name: true, email: true, role: true };
  return (await db().user.findUnique({ where: { id: session.user.id, disabled: false }, select })) ?? undefined;
}

export async function authorise(headers: Headers, permission: Permission): Promise<Actor> {
  const actor = (await actorOf(headers)) ?? refuse('signedOut');
  return can(actor, permission) ? actor : refuse('forbidden');
}
