import createNextIntlPlugin from 'next-intl/plugin';

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  serverExternalPackages: ['bullmq', 'ioredis', 'pg', 'pino'],
  // `npm run typecheck` does this in CI, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // An action may carry the ids of every order in a large mill.
  experimental: { serverActions: { bodySizeLimit: '8mb' } },
  headers: async () => [
    {
      source: '/:path*',
      headers: [
        { key: 'X-Content-Type-Options', value: 'nosniff' },
        { key: 'X-Frame-Options', value: 'DENY' },
        { key: 'Referrer-Policy', value: 'same-origin' },
      ],
    },
  ],
};

export default createNextIntlPlugin('./app/i18n.ts')(config);
