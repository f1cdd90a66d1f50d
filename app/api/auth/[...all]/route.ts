import { auth } from '@/lib/server/auth';

/** better-auth has many more endpoints. Those that are not listed here would bypass the permission map. */
const OPEN_PATHS = ['sign-in/email', 'sign-out', 'change-password'].map((path) => `/api/auth/${path}`);

export async function POST(request: Request): Promise<Response> {
  if (!OPEN_PATHS.includes(new URL(request.url).pathname)) return new Response(null, { status: 404 });
  return (await auth()).handler(request);
}
