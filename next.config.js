/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  serverExternalPackages: ['bullmq', 'ioredis', 'pg', 'pino'],
  // `npm run typecheck` does this in CI, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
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

/**
 * The plug-in only tells the build where the messages are. An installed package has no source for it to look at.
 * @param {string} phase
 * @returns {Promise<import('next').NextConfig>}
 */
export default async function configFor(phase) {
  if (phase === 'phase-production-server') return config;
  return (await import('next-intl/plugin')).default('./app/i18n.ts')(config);
}
